package dev.cooccur.cli.load;

import dev.cooccur.cli.output.Terminal;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.TimeUnit;

/** One line that is redrawn on a terminal, and a plain line now and then anywhere else. Thread-safe. */
public final class ProgressBar {
    private static final int BAR_COLUMNS = 24;
    private static final long LOG_NANOS = TimeUnit.SECONDS.toNanos(10);

    private final PrintWriter err;
    private final boolean redraws;
    private final long start = System.nanoTime();
    private long lastLogged = start;
    private int drawnColumns;

    public ProgressBar(PrintWriter err, boolean redraws) {
        this.err = err;
        this.redraws = redraws;
    }

    /** Java only knows whether standard input and output both are terminals, and input is often a pipe here. */
    static boolean isStandardErrorATerminal() {
        try {
            return Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString().matches("/dev/(pts|tty).*");
        } catch (IOException notLinux) {
            return Objects.nonNull(System.console());
        }
    }

    /** Shows the share that is done, which is negative if unknown, and the documents so far. */
    public synchronized void update(double share, long documents) {
        String line = Terminal.count(documents, "document")
                + String.format(Locale.ROOT, ", %,.0f a second", documents / seconds());
        if (share >= 0) {
            int filled = (int) (Math.min(share, 1) * BAR_COLUMNS);
            String bar = redraws ? "█".repeat(filled) + "░".repeat(BAR_COLUMNS - filled) + " " : "";
            line = String.format(Locale.ROOT, "%s%3d%%  %s", bar, (int) (Math.min(share, 1) * 100), line);
        }
        if (redraws) {
            err.print("\r" + line + " ".repeat(Math.max(0, drawnColumns - line.length())));
            err.flush();
            drawnColumns = line.length();
        } else if (System.nanoTime() - lastLogged > LOG_NANOS) {
            lastLogged = System.nanoTime();
            println(line);
        }
    }

    /** Prints a line that stays, in place of the bar. */
    public synchronized void println(String line) {
        clear();
        err.println(Terminal.safe(line));
        err.flush();
    }

    synchronized void clear() {
        if (drawnColumns > 0) {
            err.print("\r" + " ".repeat(drawnColumns) + "\r");
            err.flush();
            drawnColumns = 0;
        }
    }

    double seconds() {
        return (System.nanoTime() - start) / 1e9;
    }
}
