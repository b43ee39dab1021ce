package dev.cooccur.serdes;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A Kafka record that was not indexed, and why. Long parts are cut, since a rejection that Kafka refused as too large
 * would stop the stream.
 *
 * @param time when it was rejected, in milliseconds since the epoch
 * @param topic with {@code partition} and {@code offset}, where the record was
 */
public record Rejection(
        long time,
        String topic,
        int partition,
        long offset,
        @Nullable String key,
        String reason,
        byte @Nullable [] value) {
    private static final int MAX_TEXT_CHARS = 2000;
    private static final int MAX_VALUE_BYTES = 512 * 1024;

    public Rejection {
        key = key == null ? null : cut(key);
        reason = cut(reason);
        value = value == null || value.length <= MAX_VALUE_BYTES ? value : Arrays.copyOf(value, MAX_VALUE_BYTES);
    }

    private static String cut(String text) {
        return text.length() <= MAX_TEXT_CHARS ? text : text.substring(0, MAX_TEXT_CHARS);
    }
}
