package dev.cooccur.mining.documents;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cooccur.index.Excerpt;
import java.util.Base64;
import java.util.Comparator;

/**
 * A document's place in the order of time. Equal times go by arrival in the shard and then by id, so the order does
 * not depend on where the shards are, and documents that arrive between two pages shift none of the others.
 */
public record Cursor(long time, long sequence, String id) {
    static final Comparator<Cursor> OLDEST_FIRST = Comparator.comparingLong(Cursor::time)
            .thenComparingLong(Cursor::sequence)
            .thenComparing(Cursor::id);

    /** Reads what {@link #encode} wrote. Throws {@link IllegalArgumentException} for other text. */
    public static Cursor parse(String text) {
        try {
            String[] parts = new String(Base64.getUrlDecoder().decode(text), UTF_8).split(" ", 3);
            return new Cursor(Long.parseLong(parts[0]), Long.parseLong(parts[1]), parts[2]);
        } catch (IllegalArgumentException | IndexOutOfBoundsException malformed) {
            throw new IllegalArgumentException(
                    "expected the `next` of an earlier answer, not " + Excerpt.of(text), malformed);
        }
    }

    /** As text that needs no escaping in a URL. */
    public String encode() {
        return Base64.getUrlEncoder()
                .withoutPadding()
                .encodeToString((time + " " + sequence + " " + id).getBytes(UTF_8));
    }
}
