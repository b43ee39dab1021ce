package dev.cooccur.input;

import dev.cooccur.index.Excerpt;
import dev.cooccur.input.bytes.ByteBudget;
import dev.cooccur.input.bytes.InputTooLargeException;
import dev.cooccur.input.bytes.UnreadableInputException;
import dev.cooccur.input.format.Input;
import dev.cooccur.input.format.Origin;
import dev.cooccur.input.ids.Ids;
import dev.cooccur.input.options.ReadOptions;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the files of an archive one after the other. A file that cannot be read costs only itself. */
final class ArchiveReader implements EntryReader {
    private final Archive archive;
    private final Ids ids;
    private final ReadOptions options;
    private final ByteBudget budget;
    private final Iterator<Origin> members;
    private @Nullable SourceReader current;
    private @Nullable Understanding understood;
    private String path = "";
    private long skipped;
    private long notText;

    ArchiveReader(Archive archive, Ids ids) {
        this.archive = archive;
        this.ids = ids;
        this.options = archive.input().options();
        this.budget = ByteBudget.of(options);
        this.members = archive.members().iterator();
    }

    @Override
    public @Nullable Entry next() throws IOException {
        while (current != null || members.hasNext()) {
            try {
                current = current != null ? current : open(members.next());
                Entry entry = current == null ? null : current.next();
                if (entry != null) {
                    return entry instanceof Entry.Rejected row
                            ? new Entry.Rejected(row.line(), inMember(row.message()))
                            : entry;
                }
                finishMember();
            } catch (UnreadableInputException e) {
                if (e instanceof InputTooLargeException || archive.members().size() == 1) {
                    throw e;
                }
                finishMember();
                return new Entry.Rejected(1, inMember(e.getMessage()));
            }
        }
        if (understood == null && notText > 0) {
            notText = 0;
            throw new UnreadableInputException("the archive holds no file with text");
        }
        return null;
    }

    /** Null for a picture or the like. */
    private @Nullable SourceReader open(Origin member) throws IOException {
        path = member.path()
                .substring(Math.min(
                        member.path().length(), archive.input().origin().path().length()))
                .replaceFirst("^/", "");
        Input input = Input.open(Objects.requireNonNull(member.reopener()).open(), member, options, budget);
        try {
            return new SourceReader(Source.open(input), ids);
        } catch (UnreadableInputException e) {
            boolean binary = IntStream.range(0, input.bytes().head().length)
                    .anyMatch(i -> input.bytes().head()[i] == 0);
            if (!binary || !input.isHinted(Formats.WHOLE_FILE.name())) {
                throw e;
            }
            notText++;
            return null;
        }
    }

    private String inMember(@Nullable String message) {
        return "in " + Excerpt.of(path) + ": " + message;
    }

    private void finishMember() throws IOException {
        if (current != null) {
            understood = soFar();
            skipped += current.skipped();
            current.close();
            current = null;
        }
    }

    private @Nullable Understanding soFar() {
        if (current == null) {
            return understood;
        }
        return understood == null ? current.understanding() : understood.and(current.understanding());
    }

    @Override
    public long skipped() {
        return skipped + (current == null ? 0 : current.skipped());
    }

    @Override
    public Understanding understanding() {
        Understanding all = Objects.requireNonNullElse(soFar(), Understanding.ofFormat("nothing"));
        List<String> notes = new ArrayList<>(all.notes());
        if (notText + archive.passedOver() > 0) {
            notes.add("files that hold no documents were passed over: " + (notText + archive.passedOver()));
        }
        long files = archive.members().size() - notText;
        return all.with(
                all.format() + ", " + (files == 1 ? "" : files + " files ") + "in a " + archive.kind() + " archive",
                notes);
    }

    @Override
    public void close() throws IOException {
        try (archive) {
            if (current != null) {
                current.close();
            }
        }
    }
}
