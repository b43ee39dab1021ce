package dev.cooccur.mining.stories;

/**
 * The weight of evidence, in nats, that a count is higher than predicted.
 *
 * <p>A binomial test trusts the prediction wholly, so given enough documents it finds any rise significant. Real rates
 * wander: a season or a busy week triples them. The negative binomial allows for that, by letting the rate itself vary,
 * and with it a rise counts by its ratio however many documents show it. The smaller of the two is taken.
 */
final class Surprise {
    /** The shape of the gamma distribution of a rate. At 12, its standard deviation is about three tenths of its mean. */
    private static final double SHAPE = 12;

    private Surprise() {}

    /** The log-likelihood ratio of a count among some trials. It is 0 unless the count is high. */
    static double of(int count, long trials, double expected) {
        if (count <= expected) {
            return 0;
        }
        double others = (double) Math.max(0, trials - count);
        double binomial =
                count * Math.log(count / expected) + (others > 0 ? others * Math.log(others / (trials - expected)) : 0);
        // A surge adds to the traffic, so the other documents are the better guide to what was to be expected.
        double mean = expected * (others + 1) / (trials - expected + 1);
        double overdispersed =
                count * Math.log(count / mean) - (count + SHAPE) * Math.log((count + SHAPE) / (mean + SHAPE));
        return Math.min(binomial, overdispersed);
    }
}
