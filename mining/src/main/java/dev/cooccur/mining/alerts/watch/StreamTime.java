package dev.cooccur.mining.alerts.watch;

import dev.cooccur.mining.alerts.watch.ArrivalsStep.Arrivals;
import java.util.List;

/**
 * How far a stream has come in document time. It stands at the newest document, and runs on with the clock while none
 * arrives: stories then end on a stream that has gone quiet, but not while old documents are being replayed.
 *
 * @param since when, by the clock, documents last arrived
 */
record StreamTime(long newest, long since) {
    static final StreamTime UNKNOWN = new StreamTime(Long.MIN_VALUE, Long.MIN_VALUE);

    StreamTime after(List<Arrivals> arrivals, long now) {
        long latest = arrivals.stream().mapToLong(Arrivals::newestTime).max().orElseThrow();
        boolean quiet = arrivals.stream().allMatch(instance -> instance.runs().isEmpty());
        return new StreamTime(latest, quiet && since != Long.MIN_VALUE ? since : now);
    }

    boolean hasDocuments() {
        return newest != Long.MIN_VALUE;
    }

    /** Never ahead of the clock, whatever times documents claim. */
    long at(long now) {
        return hasDocuments() ? Math.min(now, newest + (now - since)) : now;
    }
}
