package dev.cooccur.serdes;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Which records of {@code NAME-alerts}, or of {@code NAME-alert-updates}, a webhook has taken, by their offsets.
 *
 * @param next the first offset not yet read
 * @param pending the earlier ones that are still owed
 * @param failures attempts that failed since the last success
 * @param retryAt the clock time before which the destination is left alone
 * @param error the cause of the last failure, until nothing is owed
 */
public record Delivery(
        long next,
        List<Long> pending,
        int failures,
        long retryAt,
        @Nullable String error) {
    public static final Delivery NONE = new Delivery(0, List.of(), 0, 0, null);

    /** Whether the record at this offset, if it is for the webhook, has yet to be taken. */
    public boolean owes(long offset) {
        return offset >= next || pending.contains(offset);
    }
}
