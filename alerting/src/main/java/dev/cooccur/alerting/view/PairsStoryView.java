package dev.cooccur.alerting.view;

import dev.cooccur.index.Times;
import dev.cooccur.mining.emerging.Story;
import java.util.List;

/** A story of emerging pairs as the API shows it. {@code evidence} has the same documents as {@code examples}. */
public record PairsStoryView(
        List<String> terms,
        double score,
        long pairCount,
        List<Story.Pair> pairs,
        List<String> examples,
        List<Example> evidence) {
    public record Example(String id, String time, String text) {}

    public static PairsStoryView of(Story story) {
        return new PairsStoryView(
                story.terms(),
                story.score(),
                story.pairCount(),
                story.pairs(),
                story.examples().stream().map(Story.Example::id).toList(),
                story.examples().stream()
                        .map(example -> new Example(example.id(), Times.format(example.time()), example.text()))
                        .toList());
    }
}
