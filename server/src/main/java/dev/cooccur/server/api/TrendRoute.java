package dev.cooccur.server.api;

import dev.cooccur.index.Window;
import dev.cooccur.mining.Instances;
import dev.cooccur.mining.Selection;
import dev.cooccur.mining.trend.BucketSize;
import dev.cooccur.mining.trend.Trend;
import dev.cooccur.server.http.Parameter;
import dev.cooccur.server.http.Request;
import dev.cooccur.server.http.Route;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;

/** {@code GET /v1/trend}: a query's hits over time. */
public final class TrendRoute {
    private static final Parameter<BucketSize> STEP = Parameter.of(
            "step",
            BucketSize::parse,
            "A bucket's length: 30s, 15m, 6h, or by the calendar 1d, 1w, 1mo, 1y. By default one that suits the window.");
    private static final Parameter<ZoneId> ZONE = Parameter.of(
                    "zone", TrendRoute::parseZone, "The time zone of the buckets, such as Europe/Berlin or +05:30.")
            .orElse("UTC");

    record Buckets(long documents, long hits, String step, List<Bucket> buckets) {}

    record Bucket(String from, String to, long documents, long hits) {}

    private TrendRoute() {}

    public static Route route(Queries queries) {
        return queries.route(
                Route.get("/v1/trend", "A query's hits over time").with(Queries.Q, STEP, ZONE),
                Buckets.class,
                TrendRoute::answer);
    }

    private static Buckets answer(Request request, Instances instances, Window window) {
        ZoneId zone = request.get(ZONE);
        Selection selection = new Selection(request.find(Queries.Q).orElse(null), window);
        Trend trend = Trend.of(instances, selection, request.find(STEP).orElse(null), zone);
        List<Bucket> buckets = trend.buckets().stream()
                .map(bucket -> new Bucket(
                        format(bucket.from(), zone), format(bucket.to(), zone), bucket.documents(), bucket.hits()))
                .toList();
        return new Buckets(trend.documents(), trend.hits(), trend.step(), buckets);
    }

    private static String format(long time, ZoneId zone) {
        return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(
                Instant.ofEpochMilli(time).atZone(zone));
    }

    private static ZoneId parseZone(String text) {
        try {
            // An offset's plus sign arrives as a space unless its writer escaped it.
            return ZoneId.of(text.replaceFirst(" (?=[0-9])", "+"));
        } catch (DateTimeException unknown) {
            throw new IllegalArgumentException(
                    "expected a time zone such as Europe/Berlin or +05:30, not '" + text + "'", unknown);
        }
    }
}
