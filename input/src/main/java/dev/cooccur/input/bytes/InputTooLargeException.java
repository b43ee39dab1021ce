package dev.cooccur.input.bytes;

/** The input is past one of the {@link Limits} on a whole request or workbook. */
public final class InputTooLargeException extends UnreadableInputException {
    private static final long serialVersionUID = 1L;

    public InputTooLargeException(String message) {
        super(message);
    }
}
