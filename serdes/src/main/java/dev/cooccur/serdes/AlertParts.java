package dev.cooccur.serdes;

import dev.cooccur.mining.emerging.Comparison;
import dev.cooccur.mining.emerging.Story;
import java.io.IOException;
import java.util.List;
import org.apache.avro.io.Encoder;

/** The records that several formats of alerting have in common. */
final class AlertParts {
    private AlertParts() {}

    static void writeLongs(List<Long> numbers, Encoder out) throws IOException {
        AvroFormat.writeArray(numbers, out, (number, encoder) -> encoder.writeLong(number));
    }

    static List<Long> readLongs(BoundedDecoder in) throws IOException {
        return in.readArray(BoundedDecoder::readLong);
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
        AvroFormat.writeArray(story.examples(), out, (example, encoder) -> {
            encoder.writeString(example.id());
            encoder.writeLong(example.time());
            encoder.writeString(example.text());
        });
    }

    static Story readStory(BoundedDecoder in) throws IOException {
        Story story = new Story(
                in.readStrings(),
                in.readLong(),
                in.readArray(pair -> new Story.Pair(
                        pair.readString(), pair.readString(), pair.readLong(), pair.readLong(), pair.readDouble())),
                in.readArray(
                        example -> new Story.Example(example.readString(), example.readLong(), example.readString())));
        if (story.pairs().isEmpty()) {
            throw new IOException("a story has no pairs");
        }
        return story;
    }
}
