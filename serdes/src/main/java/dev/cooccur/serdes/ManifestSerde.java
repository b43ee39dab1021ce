package dev.cooccur.serdes;

import dev.cooccur.index.format.Manifest;
import dev.cooccur.index.format.SegmentInfo;
import java.io.IOException;
import org.apache.avro.io.Encoder;

/** A shard's stored table of contents. */
public final class ManifestSerde extends AvroFormat<Manifest> {
    public ManifestSerde() {
        super(load("manifest-v2.avsc"), load("manifest-v1.avsc"));
    }

    @Override
    protected void write(Manifest manifest, Encoder out) throws IOException {
        writeArray(manifest.segments(), out, ManifestSerde::writeSegment);
        out.writeLong(manifest.sealedUpTo());
        out.writeLong(manifest.sweptUpTo());
        out.writeLong(manifest.sweepEnd());
    }

    @Override
    protected Manifest read(BoundedDecoder in) throws IOException {
        return new Manifest(in.readArray(ManifestSerde::readSegment), in.readLong(), in.readLong(), in.readLong());
    }

    private static void writeSegment(SegmentInfo segment, Encoder out) throws IOException {
        out.writeLong(segment.id());
        out.writeLong(segment.firstSequence());
        out.writeLong(segment.endSequence());
        out.writeInt(segment.documents());
        out.writeInt(segment.terms());
        out.writeInt(segment.postings());
        out.writeLong(segment.oldestTime());
        out.writeLong(segment.newestTime());
        out.writeInt(segment.format());
        out.writeLong(segment.analysis());
        out.writeInt(segment.termBytes());
        out.writeInt(segment.checksum());
    }

    private static SegmentInfo readSegment(BoundedDecoder in) throws IOException {
        return new SegmentInfo(
                in.readLong(),
                in.readLong(),
                in.readLong(),
                in.readInt(),
                in.readInt(),
                in.readInt(),
                in.readLong(),
                in.readLong(),
                in.readInt(),
                in.readLong(),
                in.readInt(),
                in.readInt());
    }
}
