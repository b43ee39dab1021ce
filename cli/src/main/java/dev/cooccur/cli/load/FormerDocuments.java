package dev.cooccur.cli.load;

import dev.cooccur.input.DocumentReader;
import dev.cooccur.input.FormerIds;
import dev.cooccur.input.FormerIds.FormerId;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToLongFunction;

/**
 * Deletes the documents that version 0.1.0 made of a file under other ids, so that loading it again does not double it.
 * Most files were never loaded by that version, so a sample of the ids is tried before all of them.
 */
final class FormerDocuments {
    /** The sample is spread over so many ids, since a later export may start with new rows. */
    private static final int SAMPLED_IDS = 40_000;

    /** Each sampled id is this much further on than the one before: a hundred in all, most of them early. */
    private static final double SAMPLE_SPACING = 1.1;

    private static final int MAX_BATCH_CHARACTERS = 1 << 20;

    private final ToLongFunction<List<FormerId>> deleter;
    private final List<FormerId> batch = new ArrayList<>();
    private long batchCharacters;
    private long deleted;

    /** The {@code deleter} returns how many of the documents existed. */
    FormerDocuments(ToLongFunction<List<FormerId>> deleter) {
        this.deleter = deleter;
    }

    void add(FormerId id) {
        batch.add(id);
        batchCharacters += id.text() == null ? 0 : id.text().length();
        if (batch.size() == FormerIds.MAX_BATCH || batchCharacters >= MAX_BATCH_CHARACTERS) {
            send();
        }
    }

    /** Deletes what is left of an input that has been read to its end, and returns how many documents went in all. */
    long finish(DocumentReader reader) throws IOException {
        send();
        long beforeSample = deleted;
        addFormerIds(reader, true);
        if (deleted > beforeSample) {
            addFormerIds(reader, false);
        }
        return deleted;
    }

    /** Adds either the sample or all other ids, so that no document is counted twice. */
    private void addFormerIds(DocumentReader reader, boolean sample) throws IOException {
        try (FormerIds ids = reader.formerIds()) {
            long nextSampled = 0;
            FormerId id;
            for (long position = 0; (!sample || nextSampled < SAMPLED_IDS) && (id = ids.next()) != null; position++) {
                boolean sampled = position == nextSampled && position < SAMPLED_IDS;
                if (sampled) {
                    nextSampled = (long) (position * SAMPLE_SPACING) + 1;
                }
                if (sampled == sample) {
                    add(id);
                }
            }
        }
        send();
    }

    private void send() {
        if (!batch.isEmpty()) {
            deleted += deleter.applyAsLong(List.copyOf(batch));
            batch.clear();
            batchCharacters = 0;
        }
    }
}
