package dev.cooccur.mining.top;

import java.util.Locale;

/** Counts what one query does, for {@link Explain}. */
final class Work {
    long bounded;
    long boundedThenCounted;
    long matrixReads;
    long intersected;

    private final long[] hitsByPlan = new long[Plan.values().length];

    void took(Plan plan, int hits) {
        hitsByPlan[plan.ordinal()] += hits;
    }

    Explain explain() {
        Plan most = Plan.FORWARD;
        for (Plan plan : Plan.values()) {
            if (hitsByPlan[plan.ordinal()] > hitsByPlan[most.ordinal()]) {
                most = plan;
            }
        }
        return new Explain(
                most.name().toLowerCase(Locale.ROOT), bounded, bounded - boundedThenCounted, matrixReads, intersected);
    }
}
