package dev.cooccur.common;

import java.util.Objects;

/** Explains an exception in one line. */
public final class Causes {
    private Causes() {}

    /** The first line of the innermost cause's message. Libraries' outer exceptions rarely say what went wrong. */
    public static String rootMessage(Throwable failure) {
        Throwable root = failure;
        while (root.getCause() != null) {
            root = root.getCause();
        }
        return Objects.requireNonNullElse(root.getMessage(), root.toString())
                .lines()
                .findFirst()
                .orElse(root.getClass().getName());
    }
}
