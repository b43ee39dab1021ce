package dev.cooccur.server.cluster;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonFactoryBuilder;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import dev.cooccur.index.Document;
import dev.cooccur.index.StaleSnapshotException;
import dev.cooccur.index.shard.ShardSnapshot;
import dev.cooccur.input.DocumentJson;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.function.Supplier;

/**
 * Writes one shard's documents as JSON Lines.
 *
 * <p>An export runs at its reader's pace, so on a busy shard a rebuild will remove what its snapshot still needs. It
 * then goes on in a new snapshot, leaving out the sequence numbers that it has written.
 */
final class ShardExport {
    private static final int FRUITLESS_ATTEMPTS = 5;

    private static final JsonFactory LINES = new JsonFactoryBuilder()
            .rootValueSeparator("")
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .disable(StreamWriteFeature.FLUSH_PASSED_TO_STREAM)
            .build();

    private final JsonGenerator json;

    /** A sparse bit set: word number to word. Sequence numbers run high on an old shard, but lie close together. */
    private final Long2LongOpenHashMap written = new Long2LongOpenHashMap();

    private int fruitlessAttempts;

    private ShardExport(JsonGenerator json) {
        this.json = json;
    }

    static void write(Supplier<ShardSnapshot> newest, OutputStream out) throws IOException {
        try (JsonGenerator json = LINES.createGenerator(out)) {
            new ShardExport(json).writeAll(newest);
        } catch (UncheckedIOException failure) {
            throw failure.getCause();
        }
    }

    private void writeAll(Supplier<ShardSnapshot> newest) {
        while (true) {
            try {
                newest.get().forEachDocument(System.currentTimeMillis(), this::isUnwritten, this::writeOne);
                return;
            } catch (StaleSnapshotException stale) {
                if (++fruitlessAttempts == FRUITLESS_ATTEMPTS) {
                    throw stale;
                }
            }
        }
    }

    private boolean isUnwritten(long sequence) {
        return (written.get(sequence / Long.SIZE) & bit(sequence)) == 0;
    }

    private void writeOne(Document document, long sequence) {
        try {
            DocumentJson.write(document, json);
            json.writeRaw('\n');
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        written.addTo(sequence / Long.SIZE, bit(sequence));
        fruitlessAttempts = 0;
    }

    private static long bit(long sequence) {
        return 1L << (sequence % Long.SIZE);
    }
}
