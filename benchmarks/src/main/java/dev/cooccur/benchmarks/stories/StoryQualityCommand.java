package dev.cooccur.benchmarks.stories;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cooccur.benchmarks.alerts.Subject;
import dev.cooccur.benchmarks.stories.LabelledEvents.Found;
import dev.cooccur.benchmarks.stories.LabelledEvents.Scores;
import dev.cooccur.index.Document;
import dev.cooccur.index.Times;
import dev.cooccur.input.DocumentReader;
import dev.cooccur.input.Entry;
import dev.cooccur.input.options.ReadOptions;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code benchmarks/run stories}: the figures of docs/stories.md, from a whole server. */
@Command(name = "stories", description = "Scores the stories of a corpus, beside the alerts of a pairs rule.")
public final class StoryQualityCommand implements Callable<Integer> {
    private static final String ALL_STORIES = "/v1/stories?limit=10000";

    @Parameters(paramLabel = "CORPUS", description = "Documents with times, in any format that `load` reads.")
    Path file = Path.of("");

    @Option(names = "--label", paramLabel = "COLUMN", description = "Names each document's event. It is not indexed.")
    @Nullable
    String label;

    @Option(names = "--events", paramLabel = "FILE", description = "A chronicle: a time and a text for each event.")
    @Nullable
    Path events;

    @Option(names = "--pairs", paramLabel = "JSON", description = "A rule of the kind pairs to score too.")
    @Nullable
    String pairs;

    @Option(names = "--from", paramLabel = "TIME", description = "Score what is detected from then on; repeatable.")
    List<String> periods = new ArrayList<>();

    @Option(names = "--shuffle", description = "Deal the times out anew, which leaves no story to find.")
    boolean shuffle;

    @Option(names = "--sample", paramLabel = "N", description = "Print so many random stories, to be read.")
    int sample;

    @Option(names = "--seed", description = "For all that is drawn at random (default: 1).")
    long seed = 1;

    private final PrintWriter out = new PrintWriter(System.out, true, UTF_8);

    @Override
    public Integer call() throws IOException, InterruptedException {
        List<Document> corpus = read(file, label == null ? Map.of() : Map.of("field", List.of(label)));
        try (Subject subject = new Subject()) {
            subject.load(toIndex(corpus));
            List<Detection> stories = new ArrayList<>();
            timed("first request", subject).get("stories").forEach(story -> stories.add(Detection.ofStory(story)));
            timed("again", subject);
            stories.stream().limit(10).forEach(story -> print("strongest", story));
            Collections.shuffle(stories, new Random(seed));
            stories.stream().limit(sample).forEach(story -> print("random", story));
            score("stories", stories, corpus, subject);
            if (pairs != null) {
                List<Detection> alerts = new ArrayList<>();
                subject.call("POST", "/v1/backtest", pairs)
                        .get("alerts")
                        .forEach(alert -> alerts.add(Detection.ofPairsAlert(alert)));
                score("pairs", alerts, corpus, subject);
            }
        }
        return ExitCode.OK;
    }

    private List<Document> toIndex(List<Document> corpus) {
        List<Long> times = new ArrayList<>(corpus.stream().map(Document::time).toList());
        if (shuffle) {
            Collections.shuffle(times, new Random(seed));
        }
        List<Document> documents = new ArrayList<>();
        for (Document document : corpus) {
            Map<String, List<String>> fields = new HashMap<>(document.fields());
            fields.remove(label);
            documents.add(new Document(
                    document.id(), times.get(documents.size()), document.text(), document.terms(), fields));
        }
        documents.sort(Comparator.comparingLong(Document::time));
        return documents;
    }

    private JsonNode timed(String what, Subject subject) throws IOException, InterruptedException {
        long began = System.nanoTime();
        JsonNode answer = subject.await(ALL_STORIES);
        out.printf("%s stories, %s: %.2f s%n", answer.get("total"), what, (System.nanoTime() - began) / 1e9);
        return answer;
    }

    private void print(String kind, Detection story) {
        out.printf("%s  %.10s  %s  %s%n", kind, Times.format(story.detected()), story.title(), story.terms());
    }

    private void score(String name, List<Detection> findings, List<Document> corpus, Subject subject)
            throws IOException, InterruptedException {
        findings.sort(Comparator.comparingLong(Detection::detected));
        List<Found> found = label == null ? List.of() : withDocuments(findings, subject);
        for (String period :
                periods.isEmpty() ? List.of(Times.format(corpus.get(0).time())) : periods) {
            long from = Times.parse(period);
            List<Detection> scored = findings.stream()
                    .filter(finding -> finding.detected() >= from)
                    .toList();
            out.printf("%s from %s: %d", name, period, scored.size());
            if (label != null) {
                Scores scores = new LabelledEvents(corpus, label).score(found, from);
                out.printf(
                        "; events found %.0f%%, repeats %.0f%%, purity %.0f%%, documents before detection %d",
                        100 * scores.recall(), 100 * scores.repeats(), 100 * scores.purity(), scores.delay());
            }
            if (events != null) {
                RecordedEvents recorded = new RecordedEvents(read(events, Map.of()));
                long matches = recorded.matches(scored, 0);
                long chance = recorded.matches(scored, RecordedEvents.CHANCE_SHIFT_DAYS);
                out.printf(
                        "; %d match a recorded event, %.1f%% of all beyond chance",
                        matches, 100.0 * (matches - chance) / scored.size());
            }
            out.println();
        }
    }

    private static List<Found> withDocuments(List<Detection> findings, Subject subject)
            throws IOException, InterruptedException {
        List<Found> found = new ArrayList<>();
        for (Detection finding : findings) {
            JsonNode hits = subject.get("/v1/documents?limit=10000&q=" + URLEncoder.encode(finding.q(), UTF_8)
                    + "&from=" + Times.format(finding.window().from()) + "&to="
                    + Times.format(finding.window().to()));
            found.add(new Found(finding.detected(), hits.get("results").findValuesAsText("id")));
        }
        return found;
    }

    private static List<Document> read(Path path, Map<String, List<String>> options) throws IOException {
        List<Document> documents = new ArrayList<>();
        try (DocumentReader reader = DocumentReader.open(path, ReadOptions.forCommand(options))) {
            for (Entry entry = reader.next(); entry != null; entry = reader.next()) {
                if (entry instanceof Entry.Accepted accepted) {
                    documents.add(accepted.document());
                }
            }
        }
        documents.sort(Comparator.comparingLong(Document::time));
        return documents;
    }
}
