package dev.cooccur.stores;

/** An index has a layout that this version of Cooccur cannot read. The message is for the operator. */
public final class UnknownFormatException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    UnknownFormatException(int format) {
        super(
                "The index has format %d, but this version of Cooccur reads formats up to %d. Run the version that wrote it, or a newer one."
                        .formatted(format, ShardStore.FORMAT));
    }
}
