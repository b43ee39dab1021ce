package dev.cooccur.input.ids;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cooccur.input.columns.Row;
import java.io.Closeable;
import java.io.IOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * Ids for rows that bring none, or whose guessed id repeats. One instance serves one load of any number of files.
 *
 * <p>A derived id is the first 120 bits of the SHA-256 of the row's values as written, each followed by a zero byte,
 * in URL-safe Base64. It ignores the row's position and what the options make of it, so a file that was sorted,
 * mended, extended or loaded with other options replaces its documents and adds no copies. A row without a time is too
 * easily equal to one in another file, so there the file's name is hashed first. Stored indexes depend on all this.
 */
public final class Ids implements Closeable {
    private static final Base64.Encoder BASE64 = Base64.getUrlEncoder().withoutPadding();
    private static final int ID_BYTES = 15;

    /** New ids are a random prefix for this process and a counter, which is far cheaper than a secure UUID each. */
    private static final class Fresh {
        static final String PREFIX = randomPrefix();
        static final AtomicLong COUNTER = new AtomicLong();
    }

    /**
     * An id with the number of its occurrence: {@code id}, then {@code id~2} and so on.
     *
     * @param former the id that version 0.1.0 gave to the same occurrence, if it differs
     */
    public record Numbered(String id, @Nullable String former) {}

    private final MessageDigest digest = sha256();
    private final Counter inLoad = new Counter();
    private Counter keysInFile = new Counter();
    private Counter rowsInFile = new Counter();

    public static String fresh() {
        return Fresh.PREFIX + Long.toString(Fresh.COUNTER.getAndIncrement(), Character.MAX_RADIX);
    }

    /** Equal rows are counted within a file, so that its ids do not depend on what else is loaded with it. */
    public void startFile() throws IOException {
        keysInFile.repeats.close();
        rowsInFile.repeats.close();
        keysInFile = new Counter();
        rowsInFile = new Counter();
    }

    public Numbered derive(Row row, String scope) throws IOException {
        update(scope);
        for (List<String> cell : row.asWritten().values()) {
            for (String value : cell) {
                if (!value.isBlank()) {
                    update(value);
                }
            }
        }
        byte[] hash = digest.digest();
        return rowsInFile.number(BASE64.encodeToString(Arrays.copyOf(hash, ID_BYTES)), hash);
    }

    /** For an id that may only number its file's rows, so that another file's must not replace it. */
    public Numbered distinctInLoad(String id) throws IOException {
        update(id);
        return inLoad.number(id, digest.digest());
    }

    /** For a key that names the same thing in every file. */
    public String distinctInFile(String key) throws IOException {
        update(key);
        return numbered(key, keysInFile.repeats.add(digest.digest()));
    }

    @Override
    public void close() throws IOException {
        try (inLoad.repeats) {
            startFile();
        }
    }

    private static final class Counter {
        final Repeats repeats = new Repeats();
        final FormerNumbering former = new FormerNumbering();

        Numbered number(String id, byte[] hash) throws IOException {
            int occurrence = repeats.add(hash);
            long formerNumber = former.number(hash, occurrence);
            return new Numbered(
                    numbered(id, occurrence), formerNumber == occurrence ? null : numbered(id, formerNumber));
        }
    }

    private static String numbered(String id, long occurrence) {
        return occurrence == 1 ? id : id + "~" + occurrence;
    }

    private void update(String value) {
        digest.update(value.getBytes(UTF_8));
        digest.update((byte) 0);
    }

    private static String randomPrefix() {
        byte[] random = new byte[12];
        new SecureRandom().nextBytes(random);
        return BASE64.encodeToString(random);
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every Java platform has SHA-256", e);
        }
    }
}
