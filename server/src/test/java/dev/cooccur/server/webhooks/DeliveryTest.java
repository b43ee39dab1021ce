package dev.cooccur.server.webhooks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cooccur.alerting.log.History;
import dev.cooccur.mining.alerts.Alert;
import dev.cooccur.mining.emerging.Comparison;
import dev.cooccur.mining.emerging.Story;
import dev.cooccur.serdes.Delivery;
import dev.cooccur.server.TestClient;
import dev.cooccur.server.alerts.AlertView;
import dev.cooccur.server.webhooks.Poster.Outcome;
import dev.cooccur.server.webhooks.Poster.Result;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The parts of a delivery that need no broker. */
class DeliveryTest {
    private static final Duration PATIENCE = Duration.ofSeconds(30);
    private static final Outcome DELIVERED = new Outcome(Result.DELIVERED, "", Duration.ZERO);
    private static final Outcome DOWN = new Outcome(Result.UNAVAILABLE, "down", Duration.ZERO);
    private static final Outcome REFUSED = new Outcome(Result.REFUSED, "no", Duration.ZERO);

    @Test
    void postsWithTheKeyAndTheUrlsCredentials() throws Exception {
        try (Receiver receiver = new Receiver()) {
            Destination destination = Destination.parse("desk=" + receiver.url().replace("//", "//me:p%40ss@"));

            assertThat(new Poster(destination, PATIENCE).post(alert("text")).result())
                    .isEqualTo(Result.DELIVERED);

            Receiver.Call call = receiver.calls.get(0);
            assertThat(call.key()).isEqualTo("id-1");
            assertThat(call.authorization()).isEqualTo("Basic bWU6cEBzcw==");
            assertThat(TestClient.parse(call.body())
                            .at("/pairs/0/baseline_count")
                            .asInt())
                    .isOne();
            assertThat(destination).hasToString("desk");
        }
    }

    @ParameterizedTest
    @CsvSource({"204,DELIVERED", "307,REFUSED", "400,REFUSED", "408,UNAVAILABLE", "429,UNAVAILABLE", "500,UNAVAILABLE"})
    void judgesTheStatusAndFollowsNoRedirect(int status, Result result) throws Exception {
        try (Receiver receiver = new Receiver()) {
            receiver.statusForBody = body -> status;
            receiver.headers = Map.of("Location", receiver.url());

            Outcome outcome = new Poster(Destination.parse("desk=" + receiver.url()), PATIENCE).post(alert("text"));

            assertThat(outcome.result()).isEqualTo(result);
            assertThat(receiver.calls).hasSize(1);
        }
    }

    @Test
    void givesUpOnADestinationThatNeverAnswers() throws Exception {
        try (ServerSocket mute = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            Destination destination = Destination.parse("desk=http://127.0.0.1:" + mute.getLocalPort() + "/s3cret");

            assertThat(new Poster(destination, Duration.ofMillis(200)).post(alert("text")))
                    .isEqualTo(new Outcome(Result.UNAVAILABLE, "it did not answer in 200ms", Duration.ZERO));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "https://h/s3cret?a=b",
                "x=ftp://h/s3cret",
                "x=slack:s3cret",
                "x=http://h/s3cret ^",
                "x=teams:http://h/s3cret"
            })
    void aBadDefinitionIsRefusedWithoutQuotingIt(String definition) {
        assertThatThrownBy(() -> Destination.parse(definition))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageNotContaining("s3cret")
                .hasNoCause();
    }

    @Test
    void anOutageDoublesThePauseUpToAMinuteUnlessMoreIsAsked() {
        Outbox outbox = outbox(Delivery.NONE, 0, 1);
        for (long pause : new long[] {1, 2, 4, 8, 16, 32, 60, 60}) {
            outbox.settle(entry(0), DOWN, 0);
            assertThat(outbox.due(pause * 1_000 - 1)).isEmpty();
            assertThat(outbox.due(pause * 1_200)).contains(entry(0));
        }

        outbox.settle(entry(0), new Outcome(Result.UNAVAILABLE, "busy", Duration.ofMinutes(5)), 0);

        assertThat(outbox.progress()).isEqualTo(new Delivery(2, List.of(0L, 1L), 9, 300_000, "busy"));
    }

    @Test
    void aRefusedAlertStepsAsideAndIsStillOwedAfterARestart() {
        Outbox outbox = outbox(Delivery.NONE, 3, 4);
        outbox.settle(entry(3), REFUSED, 0);
        assertThat(outbox.due(0)).contains(entry(4));
        outbox.settle(entry(4), DELIVERED, 0);
        assertThat(outbox.progress().error()).isEqualTo("no");

        assertThat(new Outbox("desk", outbox.progress()).start()).isEqualTo(3);
        assertThat(outbox(outbox.progress()).progress().pending()).containsExactly(3L);
        assertThat(outbox(outbox.progress(), 3, 4, 5).progress().pending()).containsExactly(3L, 5L);
    }

    @Test
    void manyRefusedAlertsHoldUpNoNewOne() {
        Outbox outbox = outbox(Delivery.NONE, LongStream.range(0, 500).toArray());
        assertThat(outbox.isFull()).isTrue();
        LongStream.range(0, 500).forEach(offset -> outbox.settle(entry(offset), REFUSED, 0));

        assertThat(outbox.isFull()).isFalse();
        outbox.offer(entry(500));
        assertThat(outbox.due(60_000)).contains(entry(500));
    }

    @Test
    void refusedAlertsTakeBoundedMemory() {
        Outbox outbox = outbox(Delivery.NONE);
        History.Entry large = new History.Entry(0, 16 << 20, alert("text"));
        outbox.offer(large);
        outbox.settle(large, REFUSED, 0);

        assertThat(outbox.isFull()).isTrue();
    }

    @Test
    void slackGetsEscapedPlainTextWithinItsLimits() {
        JsonNode message = body(Payload.SLACK, "<!channel> & *<https://example.com|click>*\n" + "&😀".repeat(2_000));

        assertThat(message.toString()).doesNotContain("<", ">").contains("&lt;!channel&gt; &amp; ");
        assertThat(message.get("mrkdwn").asBoolean()).isFalse();
        assertThat(message.findValuesAsText("type")).containsOnly("header", "section", "context", "plain_text");
        assertThat(message.at("/blocks/0/text/text").asText()).hasSizeLessThanOrEqualTo(150);
        assertThat(message.at("/blocks/2/text/text").asText())
                .hasSizeLessThanOrEqualTo(3_000)
                .doesNotContain("\n")
                .matches(".*(&amp;|😀)…");
        assertThat(message.at("/blocks/3/elements/0/text").asText()).endsWith("New stories left out: 290.");
    }

    @Test
    void alertmanagerGetsOneAlertWhoseLabelsHoldNoDocumentText() {
        JsonNode alerts = body(Payload.ALERTMANAGER, "text");

        assertThat(alerts.size()).isOne();
        assertThat(alerts.at("/0/labels"))
                .isEqualTo(TestClient.parse(
                        "{\"alertname\":\"CooccurStory\",\"rule\":\"defects\",\"alert_id\":\"id-1\"}"));
        assertThat(alerts.at("/0/startsAt").asText()).isEqualTo("1970-01-01T00:00:03Z");
        assertThat(alerts.at("/0/annotations/description").asText())
                .startsWith("airbag + text: 12 of 200 documents, against 1 of 4,800 before");
    }

    private static JsonNode body(Payload format, String text) {
        return TestClient.parse(new String(format.write(AlertView.of(alert(text))), UTF_8));
    }

    private static Outbox outbox(Delivery saved, long... offsets) {
        Outbox outbox = new Outbox("desk", saved);
        LongStream.of(offsets).forEach(offset -> outbox.offer(entry(offset)));
        return outbox;
    }

    private static History.Entry entry(long offset) {
        return new History.Entry(offset, 100, alert("text"));
    }

    private static Alert alert(String text) {
        Story story = new Story(
                List.of("airbag", text),
                1,
                List.of(new Story.Pair("airbag", text, 12, 1, 70)),
                List.of(new Story.Example("c-1", 1_500, text)));
        return new Alert(
                "id-1", "defects", 3_000, new Comparison(1_000, 2_000, 200, 4_800), story, 290, List.of("desk"));
    }
}
