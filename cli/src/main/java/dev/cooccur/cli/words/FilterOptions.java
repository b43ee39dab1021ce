package dev.cooccur.cli.words;

import dev.cooccur.cli.client.Parameters;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The mixin that leaves terms out of a ranking. */
public final class FilterOptions {
    @Option(names = "--exclude", paramLabel = "TERM", description = "Leave this term out. Repeat it for more.")
    List<String> exclude = new ArrayList<>();

    @Option(names = "--only", paramLabel = "phrases", description = "Rank just the terms of several words.")
    @Nullable
    String only;

    public Parameters addTo(Parameters parameters) {
        return parameters.with("exclude", exclude).with("only", only);
    }
}
