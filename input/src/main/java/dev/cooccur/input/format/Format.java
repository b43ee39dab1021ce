package dev.cooccur.input.format;

import java.io.IOException;
import java.util.List;

/** A kind of input. To add one, implement this and list it in {@code Formats}. */
public interface Format {
    /** The values of the option {@code format} that choose it, in lower case. The first is its name. */
    List<String> names();

    /** The endings of file names that suggest it, without the dot. */
    default List<String> extensions() {
        return List.of();
    }

    /** Whether the input is of this format, given that no format listed earlier is. Reads only the head. */
    boolean recognises(Input input) throws IOException;

    /**
     * Whether its content is unmistakable. In a folder or an archive, a file that no such format recognises, and whose
     * name suggests none, is one document.
     */
    default boolean isDistinctive() {
        return true;
    }

    RowReader open(Input input) throws IOException;

    default String name() {
        return names().get(0);
    }
}
