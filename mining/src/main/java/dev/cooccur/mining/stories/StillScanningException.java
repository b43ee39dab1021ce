package dev.cooccur.mining.stories;

/** The stories of a range are still being worked out. The work goes on, so asking again later will succeed. */
public final class StillScanningException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final double progress;

    StillScanningException(double progress) {
        super("looking for stories: " + (int) (100 * progress) + "% of the documents are read; ask again shortly");
        this.progress = progress;
    }

    /** The share of the documents that has been read. */
    public double progress() {
        return progress;
    }
}
