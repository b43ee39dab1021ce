package dev.cooccur.cli.commands;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.REPLACE_EXISTING;

import dev.cooccur.cli.client.Parameters;
import dev.cooccur.cli.client.ServerOptions;
import dev.cooccur.cli.output.Terminal;
import java.io.FilterWriter;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Reader;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** {@code GET /v1/export} into a file or a pipe. */
@Command(
        name = "export",
        description = "Write every document as JSON Lines, which `load` reads back.",
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {"  cooccur export backup.jsonl.gz", "  cooccur export | cooccur load - --url other:7070"})
public final class ExportCommand implements Callable<Integer> {
    private static final int BUFFER = 64 << 10;

    @CommandLine.Parameters(
            arity = "0..1",
            paramLabel = "FILE",
            description = "Compressed if it ends in .gz (default: standard output).")
    @Nullable
    Path file;

    @Mixin
    ServerOptions server = new ServerOptions();

    @Spec
    @Nullable
    CommandSpec spec;

    @Override
    public Integer call() throws IOException {
        CommandLine command = Objects.requireNonNull(spec).commandLine();
        long documents = file == null || file.toString().equals("-") ? copy(failing(command.getOut())) : save(file);
        command.getErr().println("Exported " + Terminal.count(documents, "document") + ".");
        return ExitCode.OK;
    }

    /** An export that breaks off never replaces an earlier one. Links and devices are written through, not replaced. */
    private long save(Path target) throws IOException {
        boolean compress = target.toString().endsWith(".gz");
        if (Files.exists(target) && !Files.isRegularFile(target, LinkOption.NOFOLLOW_LINKS)) {
            return write(target, compress);
        }
        Path draft = Path.of(target + ".partial");
        try {
            long documents = write(draft, compress);
            Files.move(draft, target, REPLACE_EXISTING);
            return documents;
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private long write(Path target, boolean compress) throws IOException {
        try (OutputStream bytes = Files.newOutputStream(target);
                Writer out = new OutputStreamWriter(compress ? new GZIPOutputStream(bytes, BUFFER) : bytes, UTF_8)) {
            return copy(out);
        }
    }

    private long copy(Writer out) throws IOException {
        long lines = 0;
        char[] buffer = new char[BUFFER];
        try (Reader in = new InputStreamReader(server.client().stream("/v1/export", new Parameters()), UTF_8)) {
            for (int length; (length = in.read(buffer)) >= 0; ) {
                out.write(buffer, 0, length);
                for (int i = 0; i < length; i++) {
                    lines += buffer[i] == '\n' ? 1 : 0;
                }
            }
        } catch (IOException failure) {
            throw new IOException(
                    "the export broke off after " + Terminal.count(lines, "document") + ": " + failure.getMessage(),
                    failure);
        }
        return lines;
    }

    /** A {@link PrintWriter} hides a full disk or a closed pipe unless it is asked. */
    private static Writer failing(PrintWriter printer) {
        return new FilterWriter(printer) {
            @Override
            public void write(char[] text, int offset, int length) throws IOException {
                printer.write(text, offset, length);
                if (printer.checkError()) {
                    throw new IOException("cannot write to standard output");
                }
            }
        };
    }
}
