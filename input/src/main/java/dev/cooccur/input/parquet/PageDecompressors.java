package dev.cooccur.input.parquet;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import dev.cooccur.input.bytes.InputTooLargeException;
import dev.cooccur.input.bytes.UnreadableInputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.zip.GZIPInputStream;
import org.apache.commons.compress.compressors.lz4.BlockLZ4CompressorInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.xerial.snappy.Snappy;

/** Unpacks pages without Hadoop's codecs, and refuses one that claims more than the heap can spare. */
record PageDecompressors(long maxPageBytes) implements CompressionCodecFactory {
    @Override
    public BytesInputDecompressor getDecompressor(CompressionCodecName codec) {
        return new BytesInputDecompressor() {
            @Override
            public BytesInput decompress(BytesInput page, int size) throws IOException {
                return codec == CompressionCodecName.UNCOMPRESSED
                        ? page
                        : BytesInput.from(unpack(codec, page.toInputStream(), size));
            }

            @Override
            public void decompress(ByteBuffer from, int packedSize, ByteBuffer into, int size) throws IOException {
                into.put(decompress(BytesInput.from(from.slice().limit(packedSize)), size)
                        .toInputStream()
                        .readAllBytes());
            }

            @Override
            public void release() {}
        };
    }

    private byte[] unpack(CompressionCodecName codec, InputStream packed, int size) throws IOException {
        if (size > maxPageBytes) {
            throw new InputTooLargeException("a page of the Parquet file unpacks to " + (size >> 20)
                    + " MiB, and the limit is " + (maxPageBytes >> 20) + " MiB");
        }
        if (size == 0) {
            return new byte[0];
        }
        try (InputStream page = switch (codec) {
            case SNAPPY -> unpackSnappy(packed.readAllBytes(), size);
            case GZIP -> new GZIPInputStream(packed);
            case ZSTD -> new ZstdInputStreamNoFinalizer(packed);
            case LZ4_RAW -> new BlockLZ4CompressorInputStream(packed);
            default ->
                throw new UnreadableInputException("the Parquet file is compressed with " + codec
                        + "; write it with Snappy, gzip, zstd or LZ4_RAW");
        }) {
            return page.readNBytes(size);
        }
    }

    private static InputStream unpackSnappy(byte[] packed, int size) throws IOException {
        if (Snappy.uncompressedLength(packed) != size) {
            throw new IOException("a page has not the size that its header gives");
        }
        return new ByteArrayInputStream(Snappy.uncompress(packed));
    }

    @Override
    public BytesInputCompressor getCompressor(CompressionCodecName codec) {
        throw new UnsupportedOperationException("Parquet is only read");
    }

    @Override
    public void release() {}
}
