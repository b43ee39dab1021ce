package dev.cooccur.server.api;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.fasterxml.jackson.annotation.JsonInclude.Include;
import dev.cooccur.index.Window;
import dev.cooccur.mining.Instances;
import dev.cooccur.mining.Selection;
import dev.cooccur.mining.itemsets.ItemSets;
import dev.cooccur.mining.itemsets.ItemSetsAnswer;
import dev.cooccur.mining.itemsets.ItemSetsQuery;
import dev.cooccur.server.http.Parameter;
import dev.cooccur.server.http.Request;
import dev.cooccur.server.http.Route;
import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;

/** {@code GET /v1/itemsets}: the sets of terms that many hits share. */
public final class ItemSetsRoute {
    private static final Parameter<Integer> MIN_COUNT = Parameter.integer(
            "min_count",
            1,
            Integer.MAX_VALUE,
            "The fewest hits that hold a set. By default 1% of them, or more if that finds too many sets.");
    private static final Parameter<Integer> MIN_SIZE = Parameter.integer(
                    "min_size", 1, Integer.MAX_VALUE, "The fewest terms in a set.")
            .orElse("2");
    private static final Parameter<Integer> MAX_SIZE =
            Parameter.integer("max_size", 1, Integer.MAX_VALUE, "The most terms in a set.");
    private static final Parameter<Boolean> CLOSED =
            Parameter.flag("closed", "Leave out a set if a larger one has the same count.");
    private static final Parameter<Integer> LIMIT =
            Parameter.integer("limit", 0, 10_000, "How many sets to return.").orElse("100");
    private static final Parameter<Boolean> EXPLAIN = Parameter.flag("explain", "Report what the filters skipped.");

    record Found(
            long documents,
            long hits,
            int minCount,
            long total,
            List<ItemSetsAnswer.ItemSet> itemsets,
            @JsonInclude(Include.NON_NULL) ItemSetsAnswer.@Nullable Explain explain) {}

    private ItemSetsRoute() {}

    public static Route route(Queries queries) {
        return queries.route(
                Route.get("/v1/itemsets", "Sets of terms that often appear together")
                        .with(Queries.Q, MIN_COUNT, MIN_SIZE, MAX_SIZE, CLOSED, LIMIT, EXPLAIN),
                Found.class,
                ItemSetsRoute::answer);
    }

    private static Found answer(Request request, Instances instances, Window window) {
        ItemSetsQuery query = new ItemSetsQuery(
                new Selection(request.find(Queries.Q).orElse(null), window),
                request.find(MIN_COUNT).map(OptionalInt::of).orElse(OptionalInt.empty()),
                request.get(MIN_SIZE),
                request.find(MAX_SIZE).orElse(Integer.MAX_VALUE),
                request.get(CLOSED),
                request.get(LIMIT));
        ItemSetsAnswer sets = ItemSets.run(instances, query);
        request.plan(sets.explain().plan());
        return new Found(
                sets.documents(),
                sets.hits(),
                sets.minCount(),
                sets.total(),
                sets.itemsets(),
                request.get(EXPLAIN) ? sets.explain() : null);
    }
}
