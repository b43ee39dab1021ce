package dev.cooccur.server.alerts;

import dev.cooccur.index.Times;
import dev.cooccur.mining.emerging.Story;
import java.util.List;

/** A story as the API and webhooks show it. {@code evidence} has the same documents as {@code examples}. */
public record StoryView(
        List<String> terms,
        double score,
        long pairCount,
        List<Story.Pair> pairs,
        List<String> examples,
        List<Excerpt> evidence) {
    public record Excerpt(String id, String time, String text) {}

    static StoryView of(Story story) {
        return new StoryView(
                story.terms(),
                story.score(),
                story.pairCount(),
                story.pairs(),
                story.examples().stream().map(Story.Example::id).toList(),
                story.examples().stream()
                        .map(example -> new Excerpt(example.id(), Times.format(example.time()), example.text()))
                        .toList());
    }
}
