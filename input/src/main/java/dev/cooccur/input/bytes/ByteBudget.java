package dev.cooccur.input.bytes;

import dev.cooccur.index.Limits;
import dev.cooccur.input.options.ReadOptions;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.io.input.ProxyInputStream;

/** A limit on the bytes of a request after decompression, which the files of an archive share. Not thread-safe. */
public final class ByteBudget {
    private final long maxBytes;
    private long spent;

    private ByteBudget(long maxBytes) {
        this.maxBytes = maxBytes;
    }

    /** Files and pipes have no limit. */
    public static ByteBudget of(ReadOptions options) {
        return new ByteBudget(options.request() ? Limits.MAX_REQUEST_BYTES : Long.MAX_VALUE);
    }

    public long remaining() {
        return maxBytes - spent;
    }

    public void spend(long bytes) throws InputTooLargeException {
        if (bytes > remaining()) {
            throw new InputTooLargeException("the request is larger than the limit of " + (maxBytes >> 20)
                    + " MiB, uncompressed; split it, or send it with `cooccur load`");
        }
        spent += bytes;
    }

    /** A stream that spends what is read from it. */
    public InputStream metering(InputStream in) {
        return new ProxyInputStream(in) {
            @Override
            protected void afterRead(int count) throws IOException {
                spend(Math.max(count, 0));
            }
        };
    }
}
