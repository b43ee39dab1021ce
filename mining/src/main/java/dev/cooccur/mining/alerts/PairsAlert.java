package dev.cooccur.mining.alerts;

import dev.cooccur.mining.emerging.Comparison;
import dev.cooccur.mining.emerging.Story;
import java.util.List;

/** A new story of emerging pairs, as it was when a {@link PairsRule} first saw it. */
public record PairsAlert(
        String id, String rule, long raised, Comparison comparison, Story story, int leftOut, List<String> destinations)
        implements Alert {

    @Override
    public RuleKind kind() {
        return RuleKind.PAIRS;
    }

    @Override
    public String title() {
        return Titles.shortened(
                story.examples().isEmpty()
                        ? String.join(", ", story.terms())
                        : story.examples().get(0).text());
    }

    @Override
    public PairsAlert asPairs() {
        return this;
    }
}
