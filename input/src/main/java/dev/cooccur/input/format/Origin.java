package dev.cooccur.input.format;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * What is known about an input apart from its bytes.
 *
 * @param path the file's name, or its path in a folder or an archive; empty for a pipe. The id of a whole file
 * @param scope keeps the derived ids of rows without a time apart from those of other inputs
 * @param hint the name of the format that the file's name or the media type suggests
 * @param modified when the file was last changed
 * @param file the regular file that holds the bytes
 * @param reopener for an input that can be read twice
 */
public record Origin(
        String path,
        String scope,
        @Nullable String hint,
        OptionalLong modified,
        @Nullable Path file,
        @Nullable Opener reopener) {
    /** Gives the bytes from their start. */
    @FunctionalInterface
    public interface Opener {
        InputStream open() throws IOException;
    }

    /** A pipe or a request's body. */
    public static Origin ofStream(String name, @Nullable String hint) {
        return new Origin(name, name, hint, OptionalLong.empty(), null, null);
    }

    public static Origin ofFile(Path file, String path, @Nullable String hint) {
        OptionalLong modified = OptionalLong.of(file.toFile().lastModified());
        return new Origin(path, file.toString(), hint, modified, file, () -> Files.newInputStream(file));
    }
}
