package dev.cooccur.serdes;

import dev.cooccur.index.Excerpt;
import dev.cooccur.mining.emerging.Comparison;
import dev.cooccur.mining.emerging.Story;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.apache.avro.io.Encoder;
import org.jspecify.annotations.Nullable;

/** The records that several formats of alerting have in common. */
final class AlertParts {
    private AlertParts() {}

    static void writeLongs(List<Long> numbers, Encoder out) throws IOException {
        AvroFormat.writeArray(numbers, out, (number, encoder) -> encoder.writeLong(number));
    }

    static List<Long> readLongs(BoundedDecoder in) throws IOException {
        return in.readArray(BoundedDecoder::readLong);
    }

    /** Writes the union of null and a type. */
    static <E> void writeNullable(@Nullable E value, Encoder out, AvroFormat.ItemWriter<E> writer) throws IOException {
        out.writeIndex(value == null ? 0 : 1);
        if (value != null) {
            writer.write(value, out);
        }
    }

    static void writeOptionalLong(@Nullable Long number, Encoder out) throws IOException {
        writeNullable(number, out, (present, encoder) -> encoder.writeLong(present));
    }

    static @Nullable Long readOptionalLong(BoundedDecoder in) throws IOException {
        return in.readPresence() ? in.readLong() : null;
    }

    /** Writes a constant as its name in lower case, so that a new one needs no new schema. */
    static void writeName(Enum<?> constant, Encoder out) throws IOException {
        out.writeString(constant.name().toLowerCase(Locale.ROOT));
    }

    static <E extends Enum<E>> E readName(Class<E> type, BoundedDecoder in) throws IOException {
        String name = in.readString();
        try {
            return Enum.valueOf(type, name.toUpperCase(Locale.ROOT));
        } catch (IllegalArgumentException unknown) {
            throw new IOException(Excerpt.of(name) + " is no " + type.getSimpleName(), unknown);
        }
    }

    static void writeComparison(Comparison comparison, Encoder out) throws IOException {
        out.writeLong(comparison.from());
        out.writeLong(comparison.to());
        out.writeLong(comparison.documents());
        out.writeLong(comparison.baselineDocuments());
    }

    static Comparison readComparison(BoundedDecoder in) throws IOException {
        return new Comparison(in.readLong(), in.readLong(), in.readLong(), in.readLong());
    }

    static void writeStory(Story story, Encoder out) throws IOException {
        AvroFormat.writeStrings(story.terms(), out);
        out.writeLong(story.pairCount());
        AvroFormat.writeArray(story.pairs(), out, (pair, encoder) -> {
            encoder.writeString(pair.a());
            encoder.writeString(pair.b());
            encoder.writeLong(pair.count());
            encoder.writeLong(pair.baselineCount());
            encoder.writeDouble(pair.score());
        });
        writeExamples(story.examples(), out);
    }

    static void writeExamples(List<Story.Example> examples, Encoder out) throws IOException {
        AvroFormat.writeArray(examples, out, (example, encoder) -> {
            encoder.writeString(example.id());
            encoder.writeLong(example.time());
            encoder.writeString(example.text());
        });
    }

    static List<Story.Example> readExamples(BoundedDecoder in) throws IOException {
        return in.readArray(
                example -> new Story.Example(example.readString(), example.readLong(), example.readString()));
    }

    static Story readStory(BoundedDecoder in) throws IOException {
        Story story = new Story(
                in.readStrings(),
                in.readLong(),
                in.readArray(pair -> new Story.Pair(
                        pair.readString(), pair.readString(), pair.readLong(), pair.readLong(), pair.readDouble())),
                readExamples(in));
        if (story.pairs().isEmpty()) {
            throw new IOException("a story has no pairs");
        }
        return story;
    }
}
