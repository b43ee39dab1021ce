package dev.cooccur.mining.alerts;

import dev.cooccur.mining.emerging.Comparison;
import dev.cooccur.mining.emerging.Story;
import dev.cooccur.mining.stories.Titles;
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
        return Titles.choose(story.examples().stream().map(Story.Example::text).toList(), story.terms());
    }

    @Override
    public PairsAlert asPairs() {
        return this;
    }
}
