package dev.cooccur.server.words;

import dev.cooccur.index.analysis.TextAnalyzer;
import dev.cooccur.index.shard.IndexContext;
import dev.cooccur.server.http.Parameter;
import dev.cooccur.server.http.ProblemException;
import dev.cooccur.server.http.Route;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code GET} and {@code POST /v1/analyze}: what the index would make of a text. */
final class AnalyzeRoutes {
    /** Some thirty pages. The answer is many times larger, and this route waits for no turn. */
    private static final int MAX_CHARACTERS = 100_000;

    private static final Parameter<String> TEXT = Parameter.text("text", "The text to analyse.");

    record Body(@Nullable String text) {}

    record Analysis(SettingsView settings, List<Token> words, List<String> terms) {}

    record Token(String word, boolean stop) {}

    private AnalyzeRoutes() {}

    static List<Route> routes(IndexContext context) {
        return List.of(
                Route.get("/v1/analyze", "The words and terms of a text")
                        .with(TEXT)
                        .answer(
                                Analysis.class,
                                request -> analyze(
                                        context.analyzer(), request.find(TEXT).orElse(null))),
                Route.post("/v1/analyze", "The words and terms of a longer text")
                        .takes(Body.class)
                        .answer(
                                Analysis.class,
                                request -> analyze(
                                        context.analyzer(),
                                        request.body(Body.class).text())));
    }

    private static Analysis analyze(TextAnalyzer analyzer, @Nullable String text) {
        if (text == null) {
            throw ProblemException.badRequest("give the 'text' to analyse");
        }
        if (text.length() > MAX_CHARACTERS) {
            throw ProblemException.badRequest(
                    "text has " + text.length() + " characters; the limit is " + MAX_CHARACTERS);
        }
        return new Analysis(
                SettingsView.of(analyzer.settings()),
                analyzer.words(text).stream()
                        .map(word -> new Token(word.text(), word.stop()))
                        .toList(),
                analyzer.terms(text));
    }
}
