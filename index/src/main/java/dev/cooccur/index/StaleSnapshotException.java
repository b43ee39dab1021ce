package dev.cooccur.index;

/** A snapshot needs data that a rebuild has removed, or a store that has closed. A new snapshot may succeed. */
public class StaleSnapshotException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    public StaleSnapshotException(String message) {
        super(message);
    }
}
