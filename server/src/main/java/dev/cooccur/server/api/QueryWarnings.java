package dev.cooccur.server.api;

import dev.cooccur.index.analysis.TextAnalyzer;
import dev.cooccur.index.query.ParsedQuery;
import dev.cooccur.index.query.QueryParser;
import dev.cooccur.mining.Instances;
import dev.cooccur.mining.words.Warnings;
import dev.cooccur.server.http.Request;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Finds the warnings for any query route, from whichever of the usual parameters its request has. */
final class QueryWarnings {
    private QueryWarnings() {}

    static List<String> of(Request request, Instances instances, QueryParser parser) {
        Map<String, List<String>> given = request.arguments().given();
        List<ParsedQuery> queries = Stream.of("q", "against_q")
                .flatMap(name -> given.getOrDefault(name, List.of()).stream())
                .map(parser::read)
                .toList();
        Set<String> ranked = given.getOrDefault("field", List.of()).stream()
                .map(TextAnalyzer::normalize)
                .collect(Collectors.toSet());
        return Warnings.about(instances, queries, ranked);
    }
}
