package dev.cooccur.cli.faults;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Rules and alerts through faults of their owner and of the broker. */
class AlertFaults extends Scenario {
    private static final long END = 1_600_002_000_000L;
    private static final long HOUR = 3_600_000;
    private static final int CALLERS = 100;

    @Test
    void theOwnerOfTheRulesIsKilledAndEachStoryAlertsOnce() throws Exception {
        Node broker = broker();
        String[] options = {
            "--bootstrap-servers", broker.address(), "--rule", "r={\"window\": \"1h\", \"baseline\": \"12h\"}"
        };
        Node first = serve(options);
        Node second = serve(options);
        untilOwners(first, 2);
        send(
                first.ready(),
                IntStream.range(0, 1_200)
                        .mapToObj(i -> document("w" + i % 401 + " v" + i % 397, END - 12 * HOUR + i * HOUR / 100))
                        .collect(joining()));
        sendStory(first, "airbag inflator");
        untilAlert(first, "airbag");
        Node owner = first.metric("cooccur_alerts_raised_total") > 0 ? first : second;
        Node survivor = owner == first ? second : first;

        // This story is somewhere between Kafka and its alert when the owner dies.
        sendStory(survivor, "battery smoke");
        owner.kill();
        untilAlert(survivor, "battery");

        // Findings are judged in order, so any repeat would come before the last story's alert.
        sendStory(survivor, "airbag inflator");
        sendStory(survivor, "battery smoke");
        sendStory(survivor, "clutch pedal");
        untilAlert(survivor, "clutch");
        assertThat(stories(survivor)).containsExactly("clutch", "battery", "airbag");
        assertThat(survivor.metric("cooccur_alerts_raised_total")).isPositive();
    }

    @Test
    void withoutKafkaRequestsForRulesAndAlertsDoNotPileUp() throws Exception {
        Node broker = broker();
        Node instance = join(broker).ready();
        broker.kill();

        ExecutorService callers = Executors.newFixedThreadPool(CALLERS);
        try {
            for (String route : List.of("/v1/rules", "/v1/alerts")) {
                Callable<Integer> call = () -> instance.get(route).status();
                assertThat(callers.invokeAll(Collections.nCopies(CALLERS, call)))
                        .as(route)
                        .map(Future::get)
                        .containsOnly(429, 503);
            }
        } finally {
            callers.shutdownNow();
        }
    }

    private static void untilAlert(Node instance, String term) {
        Node.until("an alert for " + term, () -> stories(instance).contains(term));
    }

    /** The first term of each alert, newest first. */
    private static List<String> stories(Node instance) {
        Node.Reply reply = instance.get("/v1/alerts");
        return reply.status() != 200
                ? List.of()
                : reply.json()
                        .get("alerts")
                        .valueStream()
                        .map(alert -> alert.at("/pairs/0/a").asText())
                        .toList();
    }

    private static void sendStory(Node instance, String text) {
        send(instance, document(text, END - 1).repeat(12));
    }

    private static void send(Node instance, String documents) {
        Node.Reply reply = instance.call("POST", "/v1/documents", documents);
        assertThat(reply.status()).as(reply.body()).isEqualTo(200);
    }

    private static String document(String text, long time) {
        return "{\"time\": " + time + ", \"text\": \"" + text + "\"}\n";
    }
}
