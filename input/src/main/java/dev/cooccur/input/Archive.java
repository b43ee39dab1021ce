package dev.cooccur.input;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.cooccur.input.bytes.InputBytes;
import dev.cooccur.input.bytes.InputTooLargeException;
import dev.cooccur.input.bytes.UnreadableInputException;
import dev.cooccur.input.format.Input;
import dev.cooccur.input.format.Origin;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.Predicate;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.apache.commons.compress.archivers.tar.TarArchiveInputStream;
import org.apache.commons.compress.archivers.tar.TarFile;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.input.ProxyInputStream;
import org.jspecify.annotations.Nullable;

/**
 * A zip or tar archive, whose files are read in place. Nothing is unpacked to disk, so their paths are only names.
 *
 * @param members in the order of their paths
 * @param passedOver how many files {@link FolderContents} left out
 */
record Archive(Input input, String kind, Closeable index, List<Origin> members, int passedOver) implements Closeable {
    /** Far more than the days and channels of a large Slack export. */
    private static final int MAX_MEMBERS = 200_000;

    private record Member(String path, long modified, Origin.Opener opener) {}

    /** Null if the input is no archive. Takes over the input only if it is, or on failure. */
    static @Nullable Archive openOrNull(Input input) throws IOException {
        byte[] head = input.bytes().head();
        try {
            if (TarArchiveInputStream.matches(head, head.length)) {
                return ofTar(input);
            }
            boolean zip = InputBytes.startsWith(head, 'P', 'K', 3, 4) || InputBytes.startsWith(head, 'P', 'K', 5, 6);
            return zip && !Formats.WORKBOOK.recognises(input) ? ofZip(input) : null;
        } catch (IOException | RuntimeException e) {
            input.close();
            throw e instanceof UnreadableInputException refusal
                    ? refusal
                    : new UnreadableInputException("the archive is damaged or cut short: " + e.getMessage(), e);
        }
    }

    private static Archive ofZip(Input input) throws IOException {
        // The JDK counts the files without holding an object for each.
        try (var listing = new java.util.zip.ZipFile(input.file().toFile(), ISO_8859_1)) {
            checkCount(listing.size());
        }
        ZipFile zip = ZipFile.builder().setPath(input.file()).get();
        List<Member> members = new ArrayList<>();
        for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
            if (!entry.isDirectory() && !entry.isUnixSymlink()) {
                members.add(new Member(entry.getName(), entry.getTime(), () -> openChecked(zip, entry)));
            }
        }
        return of(input, "zip", zip, members);
    }

    /** The library does not compare a file with its checksum, so damage would pass as other text. */
    private static InputStream openChecked(ZipFile zip, ZipArchiveEntry entry) throws IOException {
        if (!zip.canReadEntryData(entry)) {
            throw new UnreadableInputException("it has a password or a rare compression; unpack the archive first");
        }
        CRC32 crc = new CRC32();
        return new ProxyInputStream(new CheckedInputStream(zip.getInputStream(entry), crc)) {
            @Override
            protected void afterRead(int count) throws IOException {
                if (count < 0 && crc.getValue() != entry.getCrc()) {
                    throw new IOException("its checksum is wrong");
                }
            }

            @Override
            protected void handleIOException(IOException e) throws IOException {
                throw new UnreadableInputException("the file is damaged: " + e.getMessage(), e);
            }
        };
    }

    private static Archive ofTar(Input input) throws IOException {
        TarFile tar = new TarFile(input.file());
        return of(
                input,
                "tar",
                tar,
                tar.getEntries().stream()
                        .filter(entry -> entry.isFile() && !entry.isSymbolicLink() && !entry.isLink())
                        .map(entry -> new Member(
                                entry.getName(),
                                entry.getLastModifiedTime().toMillis(),
                                () -> tar.getInputStream(entry)))
                        .toList());
    }

    private static Archive of(Input input, String kind, Closeable index, List<Member> all) throws IOException {
        try {
            checkCount(all.size());
            List<String> paths = all.stream().map(Member::path).toList();
            if (paths.contains("[Content_Types].xml") || paths.contains("mimetype")) {
                throw new UnreadableInputException(
                        "this is an office document but no Excel workbook; save it as .xlsx, CSV or plain text");
            }
            Predicate<String> wanted = FolderContents.selector(paths);
            List<Member> chosen = all.stream()
                    .filter(member -> wanted.test(member.path))
                    .sorted(Comparator.comparing(Member::path))
                    .toList();
            if (chosen.isEmpty()) {
                throw new UnreadableInputException("the archive has no files");
            }
            List<Origin> origins = chosen.stream()
                    .map(member -> originOf(member, input.origin(), chosen.size() == 1))
                    .toList();
            int visible = (int) paths.stream()
                    .filter(path -> !FolderContents.isHidden(path))
                    .count();
            return new Archive(input, kind, index, origins, visible - chosen.size());
        } catch (IOException e) {
            index.close();
            throw e;
        }
    }

    /** An archive of one file stands for that file; one of several is a folder. */
    private static Origin originOf(Member member, Origin archive, boolean alone) {
        String path = (archive.path().isEmpty() ? "" : archive.path() + "/") + member.path.replaceFirst("^\\./", "");
        String hint = alone ? Formats.hintOf(member.path) : Formats.hintInFolder(member.path);
        return new Origin(
                path, archive.scope() + "/" + member.path, hint, OptionalLong.of(member.modified), null, member.opener);
    }

    private static void checkCount(int members) throws InputTooLargeException {
        if (members > MAX_MEMBERS) {
            throw new InputTooLargeException("the archive has " + members + " files, and the limit is " + MAX_MEMBERS
                    + "; unpack it and load the folder");
        }
    }

    @Override
    public void close() throws IOException {
        try (input) {
            index.close();
        }
    }
}
