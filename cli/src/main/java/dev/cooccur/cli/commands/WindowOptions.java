package dev.cooccur.cli.commands;

import dev.cooccur.cli.client.Parameters;
import dev.cooccur.cli.output.Answer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The mixin for the parameters that every query takes. The server judges their values. */
public final class WindowOptions {
    @Option(
            names = {"-w", "--window"},
            paramLabel = "LENGTH",
            description = "Count back this far from --to: 90s, 15m, 24h, 7d, 4w.")
    @Nullable
    String window;

    @Option(names = "--from", paramLabel = "TIME", description = "The first instant or date (UTC) to count.")
    @Nullable
    String from;

    @Option(
            names = "--to",
            paramLabel = "TIME",
            description = "Count up to this instant or date, `now`, or `latest` for the newest document.")
    @Nullable
    String to;

    @Option(names = "--partial", description = "Answer even if some shards are missing.")
    boolean partial;

    /** New parameters that start with these. */
    public Parameters parameters() {
        return new Parameters()
                .with("window", window)
                .with("from", from)
                .with("to", to)
                .with("partial", partial);
    }

    boolean endsNow() {
        return window != null && (to == null || to.equals("now"));
    }

    /** A sentence to append if the window ends now and is empty, as it is over any archive. */
    String advice(Answer answer) {
        return endsNow() && answer.get("documents").asLong() == 0 ? " For older documents, try --to latest." : "";
    }
}
