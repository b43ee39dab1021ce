package dev.cooccur.server.stories;

import dev.cooccur.index.Deadline;
import dev.cooccur.index.Times;
import dev.cooccur.index.Window;
import dev.cooccur.mining.Instances;
import dev.cooccur.mining.emerging.Story.Example;
import dev.cooccur.mining.stories.DetectedStory;
import dev.cooccur.mining.stories.Sensitivity;
import dev.cooccur.mining.stories.StoryQuery;
import dev.cooccur.mining.stories.StoryScans;
import dev.cooccur.mining.stories.StorySummary;
import dev.cooccur.server.api.Capacity;
import dev.cooccur.server.api.Queries;
import dev.cooccur.server.api.TermFilters;
import dev.cooccur.server.cluster.Cluster;
import dev.cooccur.server.http.Parameter;
import dev.cooccur.server.http.Request;
import dev.cooccur.server.http.Route;
import java.util.Comparator;
import java.util.List;

/** {@code GET /v1/stories}: what happened in a range of time. */
public final class StoriesRoute {
    /** The scans that are kept for reuse may take this part of the heap. */
    private static final int HEAP_DIVISOR = 6;

    private static final Parameter<Integer> LIMIT =
            Parameter.integer("limit", 1, 10_000, "How many stories.").orElse("20");
    private static final Parameter<Sensitivity> SENSITIVITY = Parameter.choice(
                    "sensitivity", Sensitivity.class, "`high` finds smaller stories, and `low` only the clearest.")
            .orElse("normal");
    private static final Parameter<Boolean> COPIES =
            Parameter.flag("copies", "Admit one text that is sent many times or filled into a template, as in logs.");

    record StoryList(int total, List<ListedStory> stories) {}

    /** {@code evidence} has the same documents as {@code examples}. */
    record ListedStory(
            String id,
            String title,
            List<String> terms,
            String first,
            String last,
            String detected,
            String state,
            String q,
            long documents,
            double expected,
            double score,
            long distinct,
            List<String> examples,
            List<Evidence> evidence) {}

    record Evidence(String id, String time, String text) {}

    private StoriesRoute() {}

    /** The scans for this route and for backtests. The caller closes them. */
    public static StoryScans scans(Cluster cluster, Capacity capacity) {
        return new StoryScans(
                turn -> cluster.query(Deadline.after(capacity.queryTimeout()), false, turn::test)
                        .answer(),
                Runtime.getRuntime().maxMemory() / HEAP_DIVISOR);
    }

    /** One request runs at a time, so that those that wait for a long scan hold up no other kind of query. */
    public static Route route(Queries queries, StoryScans scans) {
        return queries.narrowedTo("searches for stories", 1)
                .route(
                        Route.get("/v1/stories", "What happened in a range: one story for each event, strongest first")
                                .with(Queries.Q, LIMIT, SENSITIVITY, COPIES, TermFilters.EXCLUDE),
                        StoryList.class,
                        (request, instances, range) -> answer(queries, scans, request, instances, range));
    }

    private static StoryList answer(
            Queries queries, StoryScans scans, Request request, Instances instances, Window range) {
        StoryQuery query = new StoryQuery(
                request.find(Queries.Q).orElse(null),
                request.get(SENSITIVITY),
                request.get(COPIES),
                queries.excludedTerms(request));
        return scans.read(instances, query, range, scan -> {
            List<DetectedStory> stories = scan.stories(range);
            List<DetectedStory> strongest = stories.stream()
                    .sorted(Comparator.comparingDouble(DetectedStory::score).reversed())
                    .limit(request.get(LIMIT))
                    .toList();
            long now = Math.min(System.currentTimeMillis(), range.to());
            return new StoryList(
                    stories.size(),
                    scan.summaries(instances, strongest).stream()
                            .map(story -> listed(story, now))
                            .toList());
        });
    }

    private static ListedStory listed(StorySummary story, long now) {
        return new ListedStory(
                story.id(),
                story.title(),
                story.terms(),
                Times.format(story.first()),
                Times.format(story.last()),
                Times.format(story.detected()),
                now < story.ends() ? "ongoing" : "ended",
                story.q(),
                story.documents(),
                story.expected(),
                story.score(),
                story.distinct(),
                story.examples().stream().map(Example::id).toList(),
                story.examples().stream()
                        .map(example -> new Evidence(example.id(), Times.format(example.time()), example.text()))
                        .toList());
    }
}
