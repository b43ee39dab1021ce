package dev.cooccur.stores;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.github.luben.zstd.Zstd;
import dev.cooccur.index.Document;
import dev.cooccur.index.format.DocumentAddress;
import it.unimi.dsi.fastutil.io.FastByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.apache.kafka.common.utils.internals.ByteUtils;
import org.jspecify.annotations.Nullable;

/** Gathers the documents of one {@link DocumentBlock}, and encodes them. It belongs to one thread. */
final class BlockWriter {
    /** Large enough for text to compress to about half, small enough to read one document in some 30 µs. */
    private static final int TARGET_CHARS = 16 * 1024;

    private static final int LEVEL = 1;

    private final @Nullable Document[] byOffset = new Document[DocumentAddress.MAX_BLOCK_DOCUMENTS];
    private int count;
    private long chars;

    boolean isEmpty() {
        return count == 0;
    }

    /** Whether a block that is not empty should take another document. */
    boolean hasRoom(long offset, Document document) {
        return offset < byOffset.length && chars + chars(document) <= TARGET_CHARS;
    }

    void add(int offset, Document document) {
        byOffset[offset] = document;
        count++;
        chars += chars(document);
    }

    @Nullable
    Document document(int offset) {
        return byOffset[offset];
    }

    byte[] encode() {
        Output columns = new Output();
        Output texts = new Output();
        Output value = new Output();
        try {
            writeColumns(columns, texts);
            value.write(DocumentBlock.VERSION);
            for (Output part : List.of(columns, texts)) {
                byte[] frame = Zstd.compress(part.toArray(), LEVEL);
                value.writeVInt(part.size());
                value.writeVInt(frame.length);
                value.write(frame);
            }
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return value.toArray();
    }

    private void writeColumns(Output out, Output texts) throws IOException {
        Document[] documents = new Document[count];
        out.writeVInt(count);
        for (int offset = 0, gap = 0, found = 0; found < count; offset++) {
            Document document = byOffset[offset];
            if (document == null) {
                gap++;
            } else {
                documents[found++] = document;
                out.writeVInt(gap);
                gap = 0;
            }
        }
        writeIds(documents, out);
        for (int i = 0; i < count; i++) {
            ByteUtils.writeVarlong(documents[i].time() - (i == 0 ? 0 : documents[i - 1].time()), out);
        }
        for (Document document : documents) {
            byte[] text = Objects.requireNonNullElse(document.text(), "").getBytes(UTF_8);
            out.writeVInt(document.text() == null ? 0 : text.length + 1);
            texts.write(text);
        }
        for (Document document : documents) {
            writeStrings(document.terms(), out);
            out.writeVInt(document.fields().size());
            for (String name : document.fields().keySet()) {
                out.writeString(name);
                writeStrings(Objects.requireNonNull(document.fields().get(name)), out);
            }
        }
    }

    private static void writeIds(Document[] documents, Output out) throws IOException {
        byte[] previous = {};
        for (Document document : documents) {
            byte[] id = document.id().getBytes(UTF_8);
            int mismatch = Arrays.mismatch(previous, id);
            int shared = mismatch < 0 ? id.length : mismatch;
            out.writeVInt(shared);
            out.writeVInt(id.length - shared);
            out.write(id, shared, id.length - shared);
            previous = id;
        }
    }

    private static void writeStrings(List<String> strings, Output out) throws IOException {
        out.writeVInt(strings.size());
        for (String string : strings) {
            out.writeString(string);
        }
    }

    private static long chars(Document document) {
        long sum = document.id().length()
                + Objects.requireNonNullElse(document.text(), "").length()
                + chars(document.terms());
        for (String name : document.fields().keySet()) {
            sum += name.length()
                    + chars(Objects.requireNonNull(document.fields().get(name)));
        }
        return sum;
    }

    /** Each string counts for one more than its length, so that empty ones fill a block too. */
    private static long chars(List<String> strings) {
        long sum = strings.size();
        for (String string : strings) {
            sum += string.length();
        }
        return sum;
    }

    private static final class Output extends DataOutputStream {
        Output() {
            super(new FastByteArrayOutputStream(TARGET_CHARS / 4));
        }

        void writeVInt(int value) throws IOException {
            ByteUtils.writeUnsignedVarint(value, this);
        }

        void writeString(String string) throws IOException {
            byte[] bytes = string.getBytes(UTF_8);
            writeVInt(bytes.length);
            write(bytes);
        }

        byte[] toArray() {
            return Arrays.copyOf(((FastByteArrayOutputStream) out).array, size());
        }
    }
}
