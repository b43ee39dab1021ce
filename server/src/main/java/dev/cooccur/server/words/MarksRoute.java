package dev.cooccur.server.words;

import dev.cooccur.index.query.Marks;
import dev.cooccur.index.query.Marks.Mark;
import dev.cooccur.index.query.Query;
import dev.cooccur.index.query.QueryParser;
import dev.cooccur.index.shard.IndexContext;
import dev.cooccur.server.http.ProblemException;
import dev.cooccur.server.http.Route;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** {@code POST /v1/marks}: where a query's words stand in some texts, for highlighting. */
final class MarksRoute {
    /** Room for the longest document. */
    private static final int MAX_CHARACTERS = 500_000;

    private static final int MAX_TERMS = 1_000;

    record Body(
            @Nullable String q,
            @Nullable List<@Nullable String> terms,
            @Nullable List<@Nullable String> texts) {}

    record Marked(List<List<Mark>> marks) {}

    private MarksRoute() {}

    static Route route(IndexContext context) {
        return Route.post("/v1/marks", "The places in some texts that a query or some terms match")
                .takes(Body.class)
                .answer(Marked.class, request -> mark(request.body(Body.class), context.parser()));
    }

    private static Marked mark(Body body, QueryParser parser) {
        if (body.texts() == null) {
            throw ProblemException.badRequest("give the 'texts' to mark");
        }
        List<String> texts = orEmpty(body.texts());
        List<String> terms = body.terms() == null ? List.of() : orEmpty(body.terms());
        long characters = texts.stream().mapToLong(String::length).sum();
        if (characters > MAX_CHARACTERS) {
            throw ProblemException.badRequest(
                    "the texts have " + characters + " characters; the limit is " + MAX_CHARACTERS);
        }
        if (terms.size() > MAX_TERMS) {
            throw ProblemException.badRequest("there are " + terms.size() + " terms; the limit is " + MAX_TERMS);
        }
        List<Query> wanted = new ArrayList<>(List.of(parser.parse(body.q())));
        terms.forEach(term -> parser.spellings(term).forEach(spelling -> wanted.add(new Query.Term(spelling))));
        Marks marks = new Marks(parser.analyzer(), new Query.Or(wanted));
        return new Marked(texts.stream().map(marks::in).toList());
    }

    /** A document may have no text, and its place in the list must stay. */
    private static List<String> orEmpty(List<@Nullable String> values) {
        List<String> present = new ArrayList<>();
        values.forEach(value -> present.add(Objects.requireNonNullElse(value, "")));
        return present;
    }
}
