package dev.cooccur.input;

import dev.cooccur.input.bytes.UnreadableInputException;
import dev.cooccur.input.format.Origin;
import dev.cooccur.input.ids.Ids;
import dev.cooccur.input.options.ReadOptions;
import java.io.Closeable;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Predicate;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.apache.commons.io.input.ProxyInputStream;

/**
 * The inputs that a command names: files, pipes, {@code -} for standard input, and the files under folders.
 *
 * <p>In a folder, a file whose name or content shows a format is read as it is elsewhere, and any other is one document
 * whose id is its path from the folder's own name on. {@link FolderContents} says what is left out.
 */
public final class InputFiles implements Closeable {
    private static final Path STANDARD_INPUT = Path.of("-");

    private final List<Member> members = new ArrayList<>();
    private final ReadOptions options;
    private final Ids ids = new Ids();
    private final AtomicLong bytesRead = new AtomicLong();
    private long totalBytes;

    /** One input. Members are opened one after the other, on one thread. */
    public final class Member {
        private final Path path;
        private final Origin origin;

        private Member(Path path, Origin origin) {
            this.path = path;
            this.origin = origin;
        }

        public String name() {
            return path.equals(STANDARD_INPUT) ? "standard input" : path.toString();
        }

        public DocumentReader open() throws IOException {
            if (!path.equals(STANDARD_INPUT) && (!Files.isReadable(path) || Files.isDirectory(path))) {
                throw new UnreadableInputException("permission denied", new AccessDeniedException(path.toString()));
            }
            // Unlike the streams of Files, this one can tell how much a named pipe has ready.
            InputStream in = path.equals(STANDARD_INPUT)
                    ? CloseShieldInputStream.wrap(System.in)
                    : new FileInputStream(path.toFile());
            InputStream counted = new ProxyInputStream(in) {
                @Override
                protected void afterRead(int count) {
                    bytesRead.addAndGet(Math.max(count, 0));
                }
            };
            return new DocumentReader(counted, origin, options, ids);
        }
    }

    /** Lists the inputs, and refuses all of them if one does not exist. */
    public InputFiles(List<Path> paths, ReadOptions options) throws IOException {
        this.options = options;
        for (Path path : paths) {
            if (path.equals(STANDARD_INPUT)) {
                add(path, Origin.ofStream("", null));
            } else if (Files.isDirectory(path)) {
                addFolder(path);
            } else if (Files.exists(path)) {
                add(path, originOf(path));
            } else {
                throw new UnreadableInputException(path + ": no such file or folder");
            }
        }
    }

    public List<Member> members() {
        return List.copyOf(members);
    }

    /** The size of all inputs as stored, or -1 if a pipe is among them. */
    public long totalBytes() {
        return totalBytes;
    }

    /** How much of {@link #totalBytes} has been read. Any thread may ask. */
    public long bytesRead() {
        return bytesRead.get();
    }

    static Origin originOf(Path path) throws IOException {
        String name = String.valueOf(path.getFileName());
        return Files.isRegularFile(path)
                ? Origin.ofFile(path.toRealPath(), name, Formats.hintOf(name))
                : Origin.ofStream("", Formats.hintOf(name));
    }

    private void add(Path path, Origin origin) throws IOException {
        members.add(new Member(path, origin));
        totalBytes = totalBytes < 0 || origin.file() == null ? -1 : totalBytes + Files.size(path);
    }

    private void addFolder(Path folder) throws IOException {
        Path root = folder.toRealPath();
        List<Path> files = filesUnder(root);
        if (files.isEmpty()) {
            throw new UnreadableInputException(folder + ": the folder has no files");
        }
        List<String> paths = files.stream()
                .map(file -> root.relativize(file)
                        .toString()
                        .replace(file.getFileSystem().getSeparator(), "/"))
                .toList();
        Predicate<String> wanted = FolderContents.selector(paths);
        for (int i = 0; i < files.size(); i++) {
            if (wanted.test(paths.get(i))) {
                Path file = files.get(i);
                add(
                        folder.resolve(root.relativize(file)),
                        Origin.ofFile(
                                file,
                                root.getFileName() + "/" + paths.get(i),
                                Formats.hintInFolder(String.valueOf(file.getFileName()))));
            }
        }
    }

    private static List<Path> filesUnder(Path root) throws IOException {
        List<Path> files = new ArrayList<>();
        Files.walkFileTree(root, new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult preVisitDirectory(Path folder, BasicFileAttributes attributes) {
                return isHidden(folder) && !folder.equals(root)
                        ? FileVisitResult.SKIP_SUBTREE
                        : FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                if (!isHidden(file) && Files.isRegularFile(file)) {
                    files.add(file);
                }
                return FileVisitResult.CONTINUE;
            }

            /** It is listed all the same, so that opening it reports it and the other files load. */
            @Override
            public FileVisitResult visitFileFailed(Path file, IOException e) {
                if (!isHidden(file)) {
                    files.add(file);
                }
                return FileVisitResult.CONTINUE;
            }
        });
        files.sort(Comparator.naturalOrder());
        return files;
    }

    private static boolean isHidden(Path path) {
        return FolderContents.isHidden(String.valueOf(path.getFileName()));
    }

    /** Frees the temporary files that a load of very many rows needs. */
    @Override
    public void close() throws IOException {
        ids.close();
    }
}
