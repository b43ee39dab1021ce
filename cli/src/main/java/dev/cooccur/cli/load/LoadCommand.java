package dev.cooccur.cli.load;

import dev.cooccur.cli.client.ServerOptions;
import dev.cooccur.cli.output.Terminal;
import dev.cooccur.index.Document;
import dev.cooccur.input.DocumentJson;
import dev.cooccur.input.FormerIds.FormerId;
import dev.cooccur.input.InputFiles;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Sends files to a server, or shows what it would send. */
@Command(
        name = "load",
        description = {
            "Send files, folders or standard input to a server.",
            "Reads tables (CSV, Excel, Parquet), JSON, logs, chats, mail, bibliographies and plain text, compressed or in"
                    + " archives, and finds the encoding, the columns and the style of dates."
                    + " Returns once queries see the documents. Loading a file again adds nothing."
        },
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {
            "  cooccur load tickets.csv",
            "  cooccur load --dry-run tickets.xlsx | head",
            "  cooccur load export.csv --text Subject --text Notes --field Product",
            "  cooccur load posts.jsonl.gz --text post.body --time post.sent",
            "  tail -F app.log | cooccur load -"
        })
public final class LoadCommand implements Callable<Integer> {
    @CommandLine.Parameters(
            arity = "1..*",
            paramLabel = "FILE",
            description = "Files, folders, or - for standard input.")
    List<Path> paths = new ArrayList<>();

    @Option(names = "--dry-run", description = "Print the documents as JSON Lines; needs no server.")
    boolean dryRun;

    @Mixin
    ReadingOptions reading = new ReadingOptions();

    @Mixin
    ServerOptions server = new ServerOptions();

    @Spec
    @Nullable
    CommandSpec spec;

    @Override
    public Integer call() throws IOException, InterruptedException {
        CommandLine command = Objects.requireNonNull(spec).commandLine();
        InputFiles files = new InputFiles(paths, reading.toReadOptions());
        ProgressBar progress = new ProgressBar(command.getErr(), !dryRun && ProgressBar.isStandardErrorATerminal());
        DocumentSink sink = dryRun ? new Printer(command.getOut()) : new Upload(server.client(), progress::println);
        try {
            return new Loading(files, sink, progress).run().isClean() ? ExitCode.OK : ExitCode.SOFTWARE;
        } catch (OutputClosedException e) {
            return ExitCode.SOFTWARE;
        }
    }

    /** As when {@code head} has seen enough, which calls for no message. */
    private static final class OutputClosedException extends RuntimeException {
        private static final long serialVersionUID = 1L;
    }

    private record Printer(PrintWriter out) implements DocumentSink {
        @Override
        public void accept(Document document) {
            out.print(Terminal.safeJson(DocumentJson.toString(document)) + "\n");
        }

        @Override
        public void flush() {
            if (out.checkError()) {
                throw new OutputClosedException();
            }
        }

        @Override
        public void finish() {
            flush();
        }

        @Override
        public boolean isIndex() {
            return false;
        }

        @Override
        public long deleteStored(List<FormerId> ids) {
            return 0;
        }

        @Override
        public String verb() {
            return "Would load";
        }
    }
}
