package dev.cooccur.cli.commands;

import dev.cooccur.cli.client.Parameters;
import dev.cooccur.cli.words.FilterOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The mixin that says which terms may rank. */
final class RankedTermOptions {
    @Option(names = "--min-count", paramLabel = "N", description = "Score only terms in N hits or more (default: 3).")
    @Nullable
    Integer minCount;

    @Option(names = "--field", paramLabel = "NAME", description = "Rank this field's values in place of words.")
    @Nullable
    String field;

    @Mixin
    FilterOptions filter = new FilterOptions();

    Parameters addTo(Parameters parameters) {
        return filter.addTo(parameters).with("min_count", minCount).with("field", field);
    }
}
