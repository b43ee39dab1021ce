package dev.cooccur.topology.source;

/** The schema registry gave no usable answer. That is no fault of the record, which is read again later. */
final class RegistryUnavailableException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    RegistryUnavailableException(String message) {
        super(message);
    }
}
