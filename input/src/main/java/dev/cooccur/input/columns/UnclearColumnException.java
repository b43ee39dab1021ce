package dev.cooccur.input.columns;

import dev.cooccur.input.bytes.UnreadableInputException;

/** The columns leave a real choice. The message lists them, and names the option that makes it. */
public final class UnclearColumnException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    private final String option;

    UnclearColumnException(String message, String option) {
        super(message);
        this.option = option;
    }

    /** The same for a whole input. */
    public UnreadableInputException asRefusal() {
        return new UnreadableInputException(String.valueOf(getMessage()), this).settledBy(option);
    }
}
