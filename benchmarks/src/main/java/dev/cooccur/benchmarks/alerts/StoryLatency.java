package dev.cooccur.benchmarks.alerts;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.cooccur.common.Threads;
import dev.cooccur.index.Document;
import dev.cooccur.index.Times;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** How long a rule of the kind {@code stories} takes from the deciding document to the event with its alert. */
final class StoryLatency {
    private static final int STORIES = 15;

    /** More than a story of new words needs. The alert says which of them decided it. */
    private static final int DOCUMENTS = 16;

    /** Between two documents. The random part keeps them out of step with the rule's ticks. */
    private static final int PAUSE_MILLIS = 150;

    private static final ObjectMapper JSON = new ObjectMapper();

    private final Subject subject;
    private final PrintWriter out;

    private record Received(JsonNode alert, long nanos) {}

    StoryLatency(Subject subject, PrintWriter out) {
        this.subject = subject;
        this.out = out;
    }

    void measure(List<Document> corpus, Random random) throws IOException, InterruptedException {
        subject.load(corpus);
        subject.call("POST", "/v1/rebuild?wait=true", "");
        subject.call("PUT", "/v1/rules/live", "{\"kind\": \"stories\"}");
        long time = corpus.stream().mapToLong(Document::time).max().orElseThrow();
        BlockingQueue<Received> received = new LinkedBlockingQueue<>();
        double[] millis = new double[STORIES + 1];
        Stream<String> events = subject.events();
        Threads.daemons("events").newThread(() -> read(events, received)).start();
        for (int story = 0; story < millis.length; story++) {
            String word = "planted" + (char) ('a' + story);
            Map<Long, Long> sentAt = new HashMap<>();
            for (int document = 0; document < DOCUMENTS; document++) {
                Thread.sleep(PAUSE_MILLIS + random.nextInt(PAUSE_MILLIS));
                time += 1_000;
                sentAt.put(time, System.nanoTime());
                subject.call(
                        "POST",
                        "/v1/documents",
                        "{\"time\": \"%s\", \"text\": \"%sx %sy\"}".formatted(Times.format(time), word, word));
            }
            Received event = received.poll(2, TimeUnit.MINUTES);
            Long sent = event == null
                    ? null
                    : sentAt.get(Times.parse(event.alert().path("detected").asText()) - 1);
            if (event == null || sent == null) {
                throw new IOException("no alert came for " + word);
            }
            millis[story] = (double) (event.nanos() - sent) / 1e6;
        }
        out.printf("The first story, while the new rule reads its history: %.1f ms%n", millis[0]);
        Speed.report(out, "From the deciding document to the alert", Arrays.copyOfRange(millis, 1, millis.length));
    }

    private static void read(Stream<String> events, BlockingQueue<Received> received) {
        try (events) {
            for (Iterator<String> lines = events.iterator(); lines.hasNext(); ) {
                String line = lines.next();
                if (line.startsWith("data: ")) {
                    received.add(new Received(JSON.readTree(line.substring("data: ".length())), System.nanoTime()));
                }
            }
        } catch (IOException | UncheckedIOException serverClosed) {
            // The measurement is over, or else it fails for want of its alert.
        }
    }
}
