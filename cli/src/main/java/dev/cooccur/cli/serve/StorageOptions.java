package dev.cooccur.cli.serve;

import dev.cooccur.server.DataFolder;
import java.nio.file.Path;
import picocli.CommandLine.Option;

/** Where a server keeps its data and its log. */
final class StorageOptions {
    @Option(names = "--data", paramLabel = "DIR", description = "The folder for all that is stored (default: ./data).")
    Path data = Path.of("data");

    @Option(names = "--log-to-stderr", description = "Log to standard error, and not to DIR/logs.")
    boolean logToStandardError;

    /** Starts the log, and returns its place in words. */
    String startLogging() {
        if (logToStandardError) {
            Logging.toStandardError();
            return "standard error";
        }
        // The log of a folder in use is not ours to write to.
        DataFolder.lock(data).close();
        Path file = DataFolder.logFile(data);
        Logging.toFile(file);
        return file.toString();
    }
}
