package dev.cooccur.server.api;

import dev.cooccur.index.TermFilter;
import dev.cooccur.index.query.QueryParser;
import dev.cooccur.server.http.Parameter;
import dev.cooccur.server.http.Request;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The parameters that leave terms out of a ranking. A route that lists them calls {@link Queries#termFilter}. */
public final class TermFilters {
    private enum Only {
        PHRASES
    }

    public static final Parameter<List<String>> EXCLUDE =
            Parameter.texts("exclude", "Leave this term out, as if it were muted. Repeat it for more.");
    private static final Parameter<Only> ONLY =
            Parameter.choice("only", Only.class, "Rank just the terms of several words.");

    public static final List<Parameter<?>> PARAMETERS = List.of(EXCLUDE, ONLY);

    private TermFilters() {}

    static TermFilter of(Request request, TermFilter muted, QueryParser parser) {
        return new TermFilter(
                excluded(request, muted, parser), request.find(ONLY).isPresent());
    }

    static Set<String> excluded(Request request, TermFilter muted, QueryParser parser) {
        Set<String> excluded = new HashSet<>(muted.excluded());
        request.get(EXCLUDE).forEach(term -> excluded.addAll(parser.spellings(term)));
        return excluded;
    }
}
