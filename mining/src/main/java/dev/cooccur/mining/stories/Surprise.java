package dev.cooccur.mining.stories;

/** The weight of evidence that a count is higher than predicted. */
final class Surprise {
    private Surprise() {}

    /** The binomial log-likelihood ratio, in nats, of a count among some trials. It is 0 unless the count is high. */
    static double of(int count, long trials, double expected) {
        if (count <= expected) {
            return 0;
        }
        double others = (double) trials - count;
        return count * Math.log(count / expected) + (others > 0 ? others * Math.log(others / (trials - expected)) : 0);
    }
}
