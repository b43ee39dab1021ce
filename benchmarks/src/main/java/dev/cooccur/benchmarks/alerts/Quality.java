package dev.cooccur.benchmarks.alerts;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cooccur.index.Document;
import dev.cooccur.index.Terms;
import dev.cooccur.index.Times;
import dev.cooccur.index.analysis.AnalysisSettings;
import dev.cooccur.index.analysis.TextAnalyzer;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** How many stories are found where there are none, and how many are missed where some were planted. */
final class Quality {
    private static final int[] SIZES = {5, 10, 20, 50};
    private static final int STORIES_PER_SIZE = 100;

    private final Subject subject;
    private final PrintWriter out;
    private final Random random;

    /** Two words that were added to some documents of the day before {@code end}. */
    private record Planted(String a, String b, int size, boolean common, long end) {}

    Quality(Subject subject, PrintWriter out, Random random) {
        this.subject = subject;
        this.out = out;
        this.random = random;
    }

    /** Dealing the times out anew keeps the traffic of each day and the words of each document, but leaves no news. */
    void falseStories(List<Document> corpus) throws IOException, InterruptedException {
        List<Document> texts = new ArrayList<>(corpus);
        Collections.shuffle(texts, random);
        subject.load(IntStream.range(0, corpus.size())
                .mapToObj(
                        i -> copy(texts.get(i), texts.get(i).id(), corpus.get(i).time(), List.of()))
                .toList());
        JsonNode backtest = subject.call("POST", "/v1/backtest", Days.DAILY_RULE);
        out.printf(
                "False stories in %s daily windows with shuffled times: %d%n",
                backtest.get("windows"), backtest.get("alerts").size());
        backtest.get("alerts").forEach(alert -> out.println("  " + alert.get("time") + " " + alert.at("/pairs/0")));
    }

    void plantedStories(List<Document> corpus) throws IOException, InterruptedException {
        long[] ends = Days.ends(corpus);
        List<Document> documents = new ArrayList<>(corpus);
        List<Planted> stories = new ArrayList<>();
        for (int size : SIZES) {
            for (int i = 0; i < 2 * STORIES_PER_SIZE; i++) {
                Planted story = draw(corpus, stories.size(), size, i % 2 == 1, ends[random.nextInt(ends.length)]);
                stories.add(story);
                for (int copy = 0; copy < size; copy++) {
                    documents.add(copy(
                            corpus.get(random.nextInt(corpus.size())),
                            "planted-" + documents.size(),
                            story.end() - 1 - random.nextLong(Days.MILLIS),
                            List.of(story.a(), story.b())));
                }
            }
        }
        subject.load(documents);
        for (String baseline : List.of("7d", "28d")) {
            for (boolean common : new boolean[] {false, true}) {
                out.print(
                        "Planted stories found, " + (common ? "common" : "new") + " words, baseline " + baseline + ":");
                for (int size : SIZES) {
                    int found = 0;
                    for (Planted story : stories) {
                        found += story.size() == size && story.common() == common && isFound(story, baseline) ? 1 : 0;
                    }
                    out.printf("  %d%% at %d", 100 * found / STORIES_PER_SIZE, size);
                }
                out.println();
            }
        }
    }

    /** Common words are drawn as often as they occur, so most of them are frequent. */
    private Planted draw(List<Document> corpus, int number, int size, boolean common, long end) {
        TextAnalyzer analyzer = new TextAnalyzer(AnalysisSettings.DEFAULT);
        TreeSet<String> words = new TreeSet<>(Terms.ORDER);
        while (words.size() < 2) {
            List<String> terms = common
                    ? analyzer.terms(corpus.get(random.nextInt(corpus.size())))
                    : List.of("planted" + number + "x" + words.size());
            if (!terms.isEmpty()) {
                words.add(Terms.display(terms.get(random.nextInt(terms.size()))));
            }
        }
        return new Planted(words.first(), words.last(), size, common, end);
    }

    private boolean isFound(Planted story, String baseline) throws IOException, InterruptedException {
        JsonNode answer = subject.get("/v1/emerging?limit=1000&max_pairs=1000&baseline=" + baseline + "&to="
                + Times.format(story.end()) + "&with=" + URLEncoder.encode(story.a(), UTF_8));
        return answer.findParents("a").stream()
                .anyMatch(pair -> pair.get("a").asText().equals(story.a())
                        && pair.get("b").asText().equals(story.b()));
    }

    private static Document copy(Document document, String id, long time, List<String> furtherTerms) {
        List<String> terms =
                Stream.concat(document.terms().stream(), furtherTerms.stream()).toList();
        return new Document(id, time, document.text(), terms, document.fields());
    }
}
