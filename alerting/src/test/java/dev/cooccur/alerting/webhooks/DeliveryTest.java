package dev.cooccur.alerting.webhooks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.cooccur.alerting.log.AlertHistory;
import dev.cooccur.alerting.log.TrackedAlert;
import dev.cooccur.alerting.webhooks.WebhookClient.Outcome;
import dev.cooccur.alerting.webhooks.WebhookClient.Result;
import dev.cooccur.mining.alerts.Alert;
import dev.cooccur.mining.alerts.AlertState;
import dev.cooccur.mining.alerts.AlertStatus;
import dev.cooccur.mining.alerts.Incident;
import dev.cooccur.mining.alerts.IncidentAlert;
import dev.cooccur.mining.alerts.PairsAlert;
import dev.cooccur.mining.alerts.RuleKind;
import dev.cooccur.mining.emerging.Comparison;
import dev.cooccur.mining.emerging.Story;
import dev.cooccur.serdes.Delivery;
import java.io.UncheckedIOException;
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
    private static final Duration TIMEOUT = Duration.ofSeconds(30);
    private static final byte[] BODY = WebhookFormat.JSON.write(message(alert("text"), AlertState.ONGOING), 0);
    private static final Outcome DELIVERED = new Outcome(Result.DELIVERED, "", Duration.ZERO);
    private static final Outcome DOWN = new Outcome(Result.UNAVAILABLE, "down", Duration.ZERO);
    private static final Outcome REFUSED = new Outcome(Result.REFUSED, "no", Duration.ZERO);

    @Test
    void postsWithTheKeyAndTheUrlsCredentials() throws Exception {
        try (Receiver receiver = new Receiver()) {
            Destination destination = Destination.parse("desk=" + receiver.url().replace("//", "//me:p%40ss@"));

            assertThat(new WebhookClient(destination, TIMEOUT)
                            .post("id-1", BODY)
                            .result())
                    .isEqualTo(Result.DELIVERED);

            Receiver.Call call = receiver.calls.get(0);
            assertThat(call.key()).isEqualTo("id-1");
            assertThat(call.authorization()).isEqualTo("Basic bWU6cEBzcw==");
            assertThat(parse(call.body()).at("/pairs/0/baseline_count").asInt()).isOne();
            assertThat(destination).hasToString("desk");
        }
    }

    @ParameterizedTest
    @CsvSource({"204,DELIVERED", "307,REFUSED", "400,REFUSED", "408,UNAVAILABLE", "429,UNAVAILABLE", "500,UNAVAILABLE"})
    void judgesTheStatusAndFollowsNoRedirect(int status, Result result) throws Exception {
        try (Receiver receiver = new Receiver()) {
            receiver.statusForBody = body -> status;
            receiver.headers = Map.of("Location", receiver.url());

            Outcome outcome =
                    new WebhookClient(Destination.parse("desk=" + receiver.url()), TIMEOUT).post("id-1", BODY);

            assertThat(outcome.result()).isEqualTo(result);
            assertThat(receiver.calls).hasSize(1);
        }
    }

    @Test
    void givesUpOnADestinationThatNeverAnswers() throws Exception {
        try (ServerSocket mute = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            Destination destination = Destination.parse("desk=http://127.0.0.1:" + mute.getLocalPort() + "/s3cret");

            assertThat(new WebhookClient(destination, Duration.ofMillis(200)).post("id-1", BODY))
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
        AlertHistory.Entry large = new AlertHistory.Entry(0, 16 << 20, alert("text"), AlertState.ONGOING);
        outbox.offer(large);
        outbox.settle(large, REFUSED, 0);

        assertThat(outbox.isFull()).isTrue();
    }

    @Test
    void slackGetsEscapedPlainTextWithinItsLimits() {
        JsonNode message =
                body(WebhookFormat.SLACK, "<!channel> & *<https://example.com|click>*\n" + "&😀".repeat(2_000));

        assertThat(message.at("/blocks/3/elements/1/text").asText())
                .matches("<http://page/#explore[?][\\w%&;=.-]+[|]See the documents>|<http://page/[|].*");
        assertThat(message.toString().replaceFirst("<http://page[^<>]*>", ""))
                .doesNotContain("<", ">")
                .contains("&lt;!channel&gt; &amp; ");
        assertThat(message.get("mrkdwn").asBoolean()).isFalse();
        assertThat(message.findValuesAsText("type"))
                .containsOnly("header", "section", "context", "plain_text", "mrkdwn");
        assertThat(message.at("/blocks/0/text/text").asText()).hasSizeLessThanOrEqualTo(150);
        assertThat(message.at("/blocks/2/text/text").asText())
                .hasSizeLessThanOrEqualTo(3_000)
                .doesNotContain("\n")
                .matches(".*(&amp;|😀)…");
        assertThat(message.at("/blocks/3/elements/0/text").asText()).endsWith("New stories left out: 290.");
    }

    @Test
    void alertmanagerGetsOneAlertWhoseLabelsHoldNoDocumentText() {
        JsonNode alerts = body(WebhookFormat.ALERTMANAGER, "text");

        assertThat(alerts.size()).isOne();
        assertThat(alerts.at("/0/labels"))
                .isEqualTo(parse("{\"alertname\":\"CooccurStory\",\"rule\":\"defects\",\"alert_id\":\"id-1\"}"));
        assertThat(alerts.at("/0/startsAt").asText()).isEqualTo("1970-01-01T00:00:03Z");
        assertThat(alerts.at("/0/endsAt").asText()).isEqualTo("1970-01-01T00:16:00Z");
        assertThat(alerts.at("/0/annotations/description").asText())
                .startsWith("airbag + text: 12 of 200 documents, against 1 of 4,800 before");
    }

    @Test
    void aStoryGoesOutWithItsTitleAndALinkToItsDocuments() {
        Incident incident = new Incident(
                RuleKind.STORIES,
                "s",
                "Login times out",
                List.of("login"),
                1_000,
                1_500,
                1_999,
                9_000,
                "\"a&b\" OR c|d>",
                16,
                0.25,
                80,
                9L,
                List.of());
        Alert alert = new IncidentAlert("id-1", "news", 3_000, incident, 0, List.of("desk"));

        JsonNode json = parse(WebhookFormat.JSON.write(message(alert, AlertState.ONGOING), 0));
        JsonNode ended = parse(WebhookFormat.SLACK.write(message(alert, AlertState.ENDED), 0));

        assertThat(json.get("title").asText()).isEqualTo("Login times out");
        assertThat(json.get("link").asText())
                .isEqualTo("http://page/#explore?q=%22a%26b%22%20OR%20c%7Cd%3E"
                        + "&from=1970-01-01T00%3A00%3A01Z&to=1970-01-01T00%3A00%3A02Z");
        assertThat(ended.get("text").asText()).isEqualTo("Ended. news: Login times out");
        assertThat(ended.at("/blocks/1/text/text").asText()).startsWith("16 documents, against 0.3 expected");
    }

    @Test
    void alertmanagerHearsAgainOfWhatGoesOnAndOnceOfItsEnd() {
        FiringAlerts firing = new FiringAlerts("http://page");
        long lease = FiringAlerts.LEASE_MILLIS;

        assertThat(renew(firing, AlertState.ONGOING, AlertStatus.OPEN, 0)).isEmpty();
        assertThat(renew(firing, AlertState.ONGOING, AlertStatus.OPEN, 30_000)).containsExactly(30_000 + lease);
        assertThat(renew(firing, AlertState.ONGOING, AlertStatus.OPEN, 31_000)).isEmpty();
        assertThat(renew(firing, AlertState.ONGOING, AlertStatus.ACKNOWLEDGED, 2 * lease))
                .containsExactly(3 * lease);
        assertThat(renew(firing, AlertState.ENDED, AlertStatus.OPEN, 2 * lease + 1))
                .containsExactly(2 * lease + 1);
        assertThat(renew(firing, AlertState.ENDED, AlertStatus.OPEN, 3 * lease)).isEmpty();
    }

    @Test
    void aShortStoryFiresForAWholeLeaseUnlessItIsDismissed() {
        FiringAlerts firing = new FiringAlerts("http://page");

        renew(firing, AlertState.ONGOING, AlertStatus.OPEN, 0);
        assertThat(renew(firing, AlertState.ENDED, AlertStatus.OPEN, 1_000)).containsExactly(FiringAlerts.LEASE_MILLIS);
        renew(firing, AlertState.ONGOING, AlertStatus.OPEN, 2_000);
        assertThat(renew(firing, AlertState.ONGOING, AlertStatus.DISMISSED, 3_000))
                .containsExactly(3_000L);
    }

    /** The ends that Alertmanager is given at a time. */
    private static List<Long> renew(FiringAlerts firing, AlertState state, AlertStatus status, long now) {
        List<FiringAlerts.Renewal> due = firing.due(List.of(new TrackedAlert(alert("text"), state, status)), now);
        firing.taken(due, now);
        return due.stream().map(FiringAlerts.Renewal::endsAt).toList();
    }

    private static JsonNode body(WebhookFormat format, String text) {
        return parse(format.write(message(alert(text), AlertState.ONGOING), 60_000));
    }

    private static Message message(Alert alert, AlertState state) {
        return Message.of(new TrackedAlert(alert, state, AlertStatus.OPEN), "http://page");
    }

    private static JsonNode parse(byte[] json) {
        return parse(new String(json, UTF_8));
    }

    private static JsonNode parse(String json) {
        try {
            return new ObjectMapper().readTree(json);
        } catch (JsonProcessingException malformed) {
            throw new UncheckedIOException(malformed);
        }
    }

    private static Outbox outbox(Delivery saved, long... offsets) {
        Outbox outbox = new Outbox("desk", saved);
        LongStream.of(offsets).forEach(offset -> outbox.offer(entry(offset)));
        return outbox;
    }

    private static AlertHistory.Entry entry(long offset) {
        return new AlertHistory.Entry(offset, 100, alert("text"), AlertState.ONGOING);
    }

    private static PairsAlert alert(String text) {
        Story story = new Story(
                List.of("airbag", text),
                1,
                List.of(new Story.Pair("airbag", text, 12, 1, 70)),
                List.of(new Story.Example("c-1", 1_500, text)));
        return new PairsAlert(
                "id-1", "defects", 3_000, new Comparison(1_000, 2_000, 200, 4_800), story, 290, List.of("desk"));
    }
}
