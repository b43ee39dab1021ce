package dev.cooccur.input.bytes;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** The input as a whole, or all the rest of it, cannot be read. The message says why, and what to do. */
public class UnreadableInputException extends IOException {
    private static final long serialVersionUID = 1L;

    private @Nullable String option;

    public UnreadableInputException(String message) {
        super(message);
    }

    public UnreadableInputException(String message, Throwable cause) {
        super(message, cause);
    }

    /** Marks this as a choice that the user can make with the parameter of that name. */
    public UnreadableInputException settledBy(String parameter) {
        option = parameter;
        return this;
    }

    /** The parameter that would settle the matter, such as {@code date_order}, or null. */
    public @Nullable String option() {
        return option;
    }
}
