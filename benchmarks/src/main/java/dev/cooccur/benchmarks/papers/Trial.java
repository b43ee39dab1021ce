package dev.cooccur.benchmarks.papers;

/** One method, with its indexes built, ready to answer one workload. */
interface Trial {
    /** Answers every query and returns a checksum of the answers. This is what is timed. */
    long run();

    /**
     * Checks every answer against the workload's.
     *
     * @throws IllegalStateException on a wrong answer
     */
    Verified verify();

    /**
     * What checking the answers found.
     *
     * @param checksum what every {@link #run} must return
     * @param note the figures to print beside the time, or nothing
     */
    record Verified(long checksum, String note) {}
}
