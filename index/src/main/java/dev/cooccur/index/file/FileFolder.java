package dev.cooccur.index.file;

import dev.cooccur.index.StaleSnapshotException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The mapped files of one shard. Any thread may use it.
 *
 * <p>Nothing is synced, because a file is checked in full when it is opened. A file may be deleted while queries read
 * it: its mapping lasts for as long as anything refers to one of its buffers.
 */
public final class FileFolder implements AutoCloseable {
    /** Raise this with any change to what the files hold. Older files are then made again from the store. */
    private static final int LAYOUT = 3;

    private final @Nullable Path folder;
    private final Mappings mappings;
    private volatile boolean closed;

    /** Keeps files in a folder. Without one they are nameless temporary files, which last as long as their mappings. */
    public FileFolder(@Nullable Path folder, Mappings mappings) {
        this.folder = folder;
        this.mappings = mappings;
    }

    /** Maps a file, or returns null if it is missing, unreadable, damaged or of another layout. */
    public @Nullable FileInput open(String name) {
        if (folder == null) {
            return null;
        }
        Path path = folder.resolve(name);
        try {
            ByteBuffer file = map(path);
            return FileInput.isValid(file, LAYOUT) ? new FileInput(file) : null;
        } catch (IOException unusable) {
            return null;
        }
    }

    /** Writes a file in place of any with that name, and maps it. A file without a name is deleted at once. */
    public FileInput create(@Nullable String name, Consumer<FileOutput> content) {
        if (closed) {
            throw new StaleSnapshotException("The shard has closed on this instance");
        }
        try {
            Path draft = folder == null
                    ? Files.createTempFile("cooccur", ".tmp")
                    : Files.createTempFile(Files.createDirectories(folder), null, ".tmp");
            try {
                write(draft, content);
                if (folder == null || name == null) {
                    FileInput nameless = new FileInput(map(draft));
                    mappings.deleted(draft);
                    return nameless;
                }
                return new FileInput(map(Files.move(draft, folder.resolve(name), StandardCopyOption.ATOMIC_MOVE)));
            } finally {
                discard(draft);
            }
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot write a segment's file in " + folder, e);
        }
    }

    public void delete(String name) {
        if (folder != null) {
            discard(folder.resolve(name));
            mappings.deleted(folder.resolve(name));
        }
    }

    /** Deletes what a crash or an earlier owner of the shard left behind. */
    public void deleteAllBut(Set<String> names) {
        if (folder == null || !Files.isDirectory(folder)) {
            return;
        }
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
            for (Path file : files) {
                String name = file.getFileName().toString();
                if (!names.contains(name)) {
                    delete(name);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot list the folder " + folder, e);
        }
    }

    /** Refuses new files, since the folder may be about to be wiped. */
    @Override
    public void close() {
        closed = true;
        if (folder != null) {
            mappings.deleted(folder);
        }
    }

    private static void write(Path path, Consumer<FileOutput> content) throws IOException {
        try (OutputStream file = Files.newOutputStream(path)) {
            FileOutput out = new FileOutput(file);
            content.accept(out);
            out.finish(LAYOUT);
        }
    }

    private ByteBuffer map(Path path) throws IOException {
        try (FileChannel channel = FileChannel.open(path)) {
            ByteBuffer file =
                    channel.map(FileChannel.MapMode.READ_ONLY, 0, Math.min(channel.size(), Integer.MAX_VALUE));
            mappings.add(path, file);
            return file;
        }
    }

    /** A file that cannot be deleted now, as a mapped one on Windows, goes when the shard next opens. */
    private static void discard(Path file) {
        file.toFile().delete();
    }
}
