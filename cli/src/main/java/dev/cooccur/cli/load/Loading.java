package dev.cooccur.cli.load;

import dev.cooccur.cli.output.Terminal;
import dev.cooccur.cli.words.LanguageCheck;
import dev.cooccur.input.DocumentReader;
import dev.cooccur.input.Entry;
import dev.cooccur.input.FormerIds.FormerId;
import dev.cooccur.input.InputFiles;
import dev.cooccur.input.options.ReadOptions;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.Lock;
import java.util.concurrent.locks.ReentrantLock;

/**
 * Reads files into a sink, shows the progress, and reports what was understood, loaded and rejected.
 *
 * <p>The reading has a thread of its own, because it may wait on a quiet pipe for ever. The calling thread draws the
 * progress and flushes the sink, and so learns at once if the sink fails.
 */
public final class Loading {
    private static final long TICK_MILLIS = 200;

    /** For each file: enough to mend by, and few enough that a wrong option does not flood the terminal. */
    private static final int REJECTIONS_SHOWN = 100;

    private final InputFiles files;
    private final DocumentSink sink;
    private final ProgressBar progress;
    private final Lock sinkLock = new ReentrantLock();
    private final AtomicLong documents = new AtomicLong();
    private final LanguageCheck language = new LanguageCheck();
    private long rejected;
    private long skipped;
    private long replaced;
    private int failedInputs;
    private volatile boolean abandoned;

    /** How a load went. */
    public record Result(long documents, long rejected, int failedInputs) {
        public boolean isClean() {
            return rejected == 0 && failedInputs == 0;
        }
    }

    Loading(InputFiles files, DocumentSink sink, ProgressBar progress) {
        this.files = files;
        this.sink = sink;
        this.progress = progress;
    }

    /**
     * Loads every input that can be read. What the sink throws ends the load and is thrown on.
     *
     * @throws IOException if an input does not exist, before anything is loaded
     */
    public static Result run(List<Path> paths, ReadOptions options, DocumentSink sink, PrintWriter err)
            throws IOException, InterruptedException {
        ProgressBar progress = new ProgressBar(err, ProgressBar.isStandardErrorATerminal());
        return new Loading(new InputFiles(paths, options), sink, progress).run();
    }

    Result run() throws InterruptedException {
        FutureTask<Result> reading = new FutureTask<>(this::readAll);
        Thread reader = new Thread(reading, "cooccur-load");
        reader.setDaemon(true);
        reader.start();
        try {
            while (true) {
                try {
                    return report(reading.get(TICK_MILLIS, TimeUnit.MILLISECONDS));
                } catch (TimeoutException stillReading) {
                    tick();
                }
            }
        } catch (ExecutionException e) {
            throw e.getCause() instanceof RuntimeException failure ? failure : new IllegalStateException(e.getCause());
        } finally {
            abandoned = true;
            progress.clear();
        }
    }

    private void tick() throws InterruptedException {
        long total = files.totalBytes();
        progress.update(total <= 0 ? -1 : (double) files.bytesRead() / total, documents.get());
        // While the reader holds the lock, the sink is busy and needs no push.
        if (sinkLock.tryLock(TICK_MILLIS / 10, TimeUnit.MILLISECONDS)) {
            try {
                sink.flush();
            } finally {
                sinkLock.unlock();
            }
        }
    }

    private Result readAll() throws IOException {
        long wholeFiles = 0;
        Descriptions descriptions = new Descriptions(progress::println);
        for (InputFiles.Member member : files.members()) {
            try (DocumentReader reader = member.open()) {
                long before = documents.get();
                FormerDocuments former = new FormerDocuments(this::deleteStored);
                read(member.name(), reader, former);
                if (reader.isWholeFile()) {
                    wholeFiles += documents.get() - before;
                } else {
                    skipped += reader.skipped();
                    descriptions.add(member.name(), reader.understanding(), documents.get() - before, reader.skipped());
                }
                replaced += sink.isIndex() && documents.get() > before ? former.finish(reader) : 0;
            } catch (IOException e) {
                failedInputs++;
                progress.println(member.name() + ": " + e.getMessage());
            }
        }
        files.close();
        descriptions.finish();
        if (replaced > 0) {
            progress.println("Deleted " + Terminal.count(replaced, "document")
                    + " that an earlier version made of the same input under other ids.");
        }
        if (wholeFiles > 0) {
            progress.println(Terminal.count(wholeFiles, "file") + " read as one document each");
        }
        withSink(sink::finish);
        withSink(() -> language.advice(sink::analysis).ifPresent(progress::println));
        List<String> refusals = sink.refusals();
        refusals.stream()
                .limit(REJECTIONS_SHOWN)
                .forEach(reason -> progress.println("The server refused a document: " + reason));
        return new Result(documents.get() - refusals.size(), rejected + refusals.size(), failedInputs);
    }

    private void read(String name, DocumentReader reader, FormerDocuments former) throws IOException {
        long before = rejected;
        for (Entry entry = reader.next(); entry != null; entry = reader.next()) {
            if (entry instanceof Entry.Accepted accepted) {
                withSink(() -> sink.accept(accepted.document()));
                documents.incrementAndGet();
                language.see(accepted.document());
                if (accepted.formerId() != null) {
                    former.add(new FormerId(
                            accepted.formerId(), accepted.document().text()));
                }
            } else if (entry instanceof Entry.Rejected rejection && ++rejected - before <= REJECTIONS_SHOWN) {
                progress.println(name + ", line " + rejection.line() + ": " + rejection.message());
            }
        }
        if (rejected - before > REJECTIONS_SHOWN) {
            progress.println(
                    name + ": " + Terminal.count(rejected - before - REJECTIONS_SHOWN, "more row") + " rejected");
        }
    }

    private long deleteStored(List<FormerId> ids) {
        AtomicLong deleted = new AtomicLong();
        withSink(() -> deleted.set(sink.deleteStored(ids)));
        return deleted.get();
    }

    private void withSink(Runnable use) {
        sinkLock.lock();
        try {
            if (abandoned) {
                throw new IllegalStateException("the load was abandoned");
            }
            use.run();
        } finally {
            sinkLock.unlock();
        }
    }

    private Result report(Result result) {
        progress.println(sink.verb() + " " + Terminal.count(result.documents, "document")
                + String.format(Locale.ROOT, " in %.1f s", progress.seconds())
                + (skipped == 0 ? "" : "; " + Terminal.count(skipped, "row") + " without text skipped")
                + (result.rejected == 0 ? "" : "; " + Terminal.count(result.rejected, "row") + " rejected")
                + (result.failedInputs == 0
                        ? ""
                        : "; " + Terminal.count(result.failedInputs, "input") + " could not be read")
                + ".");
        return result;
    }
}
