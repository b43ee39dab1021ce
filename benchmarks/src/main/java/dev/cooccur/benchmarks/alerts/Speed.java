package dev.cooccur.benchmarks.alerts;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cooccur.index.Deadline;
import dev.cooccur.index.Document;
import dev.cooccur.index.Times;
import java.io.IOException;
import java.io.PrintWriter;
import java.time.Duration;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** How long an evaluation, a backtest and an alert take. */
final class Speed {
    private static final int STORIES = 20;
    private static final int DECIDING_COUNT = 10;

    /** Lets the rule see a story that is one short. The random part keeps the trials out of step with its ticks. */
    private static final int PAUSE_MILLIS = 400;

    private final Subject subject;
    private final PrintWriter out;

    Speed(Subject subject, PrintWriter out) {
        this.subject = subject;
        this.out = out;
    }

    void measure(List<Document> corpus, Random random) throws IOException, InterruptedException {
        subject.load(corpus);
        subject.call("POST", "/v1/rebuild?wait=true", "");
        long start = System.nanoTime();
        JsonNode backtest = subject.call("POST", "/v1/backtest", Days.DAILY_RULE);
        out.printf(
                "Backtest of %s daily windows, as the first query: %.1f s, %d alerts%n",
                backtest.get("windows"),
                millisSince(start) / 1_000,
                backtest.get("alerts").size());
        long[] ends = Days.ends(corpus);
        evaluations(ends);
        latency(ends[ends.length - 1], random);
    }

    private void evaluations(long[] ends) throws IOException, InterruptedException {
        double[] millis = new double[ends.length];
        for (int day = 0; day < ends.length; day++) {
            long start = System.nanoTime();
            subject.get("/v1/emerging?window=1d&baseline=7d&to=" + Times.format(ends[day]));
            millis[day] = millisSince(start);
        }
        report(out, "One evaluation of 1d against 7d", millis);
    }

    /** From the start of the request that sends a story's last needed document to the event with its alert. */
    private void latency(long end, Random random) throws IOException, InterruptedException {
        subject.call(
                "PUT",
                "/v1/rules/live",
                "{\"window\": \"1d\", \"baseline\": \"7d\", \"limit\": 1000, \"min_score\": 15, \"min_count\": "
                        + DECIDING_COUNT + "}");
        double[] millis = new double[STORIES];
        try (Stream<String> stream = subject.events()) {
            Iterator<String> events = stream.iterator();
            for (int story = 0; story < STORIES; story++) {
                String word = "planted" + story + "x";
                String document =
                        "{\"time\": \"%s\", \"text\": \"%s %sy\"}\n".formatted(Times.format(end - 1), word, word);
                subject.call("POST", "/v1/documents?wait=true", document.repeat(DECIDING_COUNT - 1));
                Thread.sleep(PAUSE_MILLIS + random.nextInt(PAUSE_MILLIS));
                long start = System.nanoTime();
                subject.call("POST", "/v1/documents", document);
                awaitEvent(events, word);
                millis[story] = millisSince(start);
            }
        }
        report(out, "From the deciding document to the alert", millis);
    }

    private static void awaitEvent(Iterator<String> events, String word) throws IOException {
        Deadline deadline = Deadline.after(Duration.ofMinutes(1));
        while (!events.next().contains(word)) {
            if (deadline.remaining().isZero()) {
                throw new IOException("no alert came for " + word);
            }
        }
    }

    static void report(PrintWriter out, String what, double[] millis) {
        Arrays.sort(millis);
        out.printf(
                "%s, %d times: median %.1f ms, 95th percentile %.1f ms, longest %.1f ms%n",
                what,
                millis.length,
                millis[millis.length / 2],
                millis[(millis.length - 1) * 95 / 100],
                millis[millis.length - 1]);
    }

    private static double millisSince(long startNanos) {
        return (double) (System.nanoTime() - startNanos) / 1e6;
    }
}
