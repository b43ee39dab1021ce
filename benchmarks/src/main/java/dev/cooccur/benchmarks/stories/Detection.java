package dev.cooccur.benchmarks.stories;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cooccur.index.Times;
import dev.cooccur.index.Window;
import dev.cooccur.index.query.QueryParser;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.StreamSupport;

/** A story or an alert, reduced to what both have. Its documents are the hits of {@code q} in the window. */
record Detection(long detected, String title, List<String> terms, String q, Window window) {
    private static final int PAIRS_IN_QUERY = 3;

    static Detection ofStory(JsonNode story) {
        Window window = new Window(time(story, "first"), time(story, "last") + 1);
        return new Detection(
                time(story, "detected"),
                story.get("title").asText(),
                terms(story),
                story.get("q").asText(),
                window);
    }

    static Detection ofPairsAlert(JsonNode alert) {
        String q = StreamSupport.stream(alert.get("pairs").spliterator(), false)
                .limit(PAIRS_IN_QUERY)
                .map(pair -> "(" + exactly(pair.get("a")) + " " + exactly(pair.get("b")) + ")")
                .collect(Collectors.joining(" OR "));
        Window window = new Window(time(alert, "from"), time(alert, "time"));
        return new Detection(window.to(), alert.get("title").asText(), terms(alert), q, window);
    }

    private static String exactly(JsonNode term) {
        return QueryParser.exactly(term.asText());
    }

    private static long time(JsonNode node, String member) {
        return Times.parse(node.get(member).asText());
    }

    private static List<String> terms(JsonNode node) {
        List<String> terms = new ArrayList<>();
        node.get("terms").forEach(term -> terms.add(term.asText()));
        return terms;
    }
}
