package dev.cooccur.server.page;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import dev.cooccur.server.TestServer;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.Test;

/** Explore and what surrounds the views, in a real browser against a real server. */
class PageTest extends BrowserTest {
    @Test
    void markupInADocumentAndInATermIsText() {
        TestServer server = TestServer.empty();
        ObjectNode hostile = document(0, "brake " + MARKUP).put("id", MARKUP);
        hostile.putArray("terms").add(MARKUP);
        hostile.putObject("fields").put("make", MARKUP);
        server.send(hostile.toString(), document(1, "engine").toString());
        Page page = chromium.open(server.url(), "#explore?pairs=heat");

        Locator shown = page.locator(".document").last();
        assertThat(shown.locator("p")).hasText("brake " + MARKUP);
        assertThat(shown.locator("bdi")).hasText(MARKUP);
        assertThat(shown.locator(".chip")).hasText(new String[] {"make:" + MARKUP, MARKUP});
        assertThat(page.locator(".heat [scope=row]").first()).hasText(MARKUP);
        page.locator("#query").pressSequentially("<im");
        assertThat(page.locator("[role=option] bdi")).hasText(MARKUP);
        assertThat(page.locator("main b, main [onerror]")).hasCount(0);

        page.locator("#query").blur();
        assertThat(page.locator("a.term bdi").first()).hasText(MARKUP);
        page.locator("a.term").first().click();
        assertThat(page.locator("#summary")).hasText("1 of 2 documents (50%)");
        assertThat(page.locator(".document p")).hasText(new String[] {"brake " + MARKUP});
        assertThat(page.locator("main b, main [onerror]")).hasCount(0);
    }

    @Test
    void aFindingIsNarrowedByKeyboardSharedByItsUrlAndKeptUpToDate() {
        TestServer server = complaints();
        Page page = chromium.open(server.url(), "#explore?pairs=heat");
        assertThat(page.locator("#summary")).hasText("30 documents");

        page.keyboard().type("/coolant OR bra");
        assertThat(page.locator("[role=option] bdi")).hasText("brake");
        page.keyboard().press("ArrowDown");
        page.keyboard().press("Enter");
        assertThat(page.locator("#summary")).hasText("30 of 30 documents (100%)");
        page.locator("#by").selectOption("count");
        assertThat(page.locator(".heat [scope=row]").first()).hasText("grinding");
        page.locator("a.term[data-key=soft]").press("Enter");
        assertThat(page.locator("#query")).hasValue("(coolant OR \"brake\") \"soft\"");
        assertThat(page.locator("#summary")).hasText("10 of 30 documents (33%)");

        Page shared =
                chromium.open(server.url(), page.url().substring(page.url().indexOf('#')));
        assertThat(shared.locator("#by")).hasValue("count");
        assertThat(shared.locator(".document").first().locator("mark")).hasText(new String[] {"Brake", "soft"});
        server.send(document(40, "Brake soft again").toString());
        assertThat(shared.locator("#summary")).hasText("11 of 31 documents (35%)");

        page.goBack();
        assertThat(page.locator("#query")).hasValue("coolant OR \"brake\"");
        assertThat(page.locator(".heat [scope=row]").first()).hasText("soft");
        page.locator(".heat a").first().press("ArrowDown");
        assertThat(page.locator(".heat tr:nth-child(4) a").nth(1)).isFocused();
    }

    @Test
    void theHeatMapCountsAmongTheHits() {
        TestServer server = complaints();
        server.send(document(1, "Clutch pedal soft").toString());
        Page page = chromium.open(server.url(), "#explore?q=brake&by=count&pairs=heat");

        Locator cell = page.locator(".heat a[aria-label^='pedal + soft']");
        assertThat(cell).hasText("10");
        cell.click();
        assertThat(page.locator("#chosen p")).hasText("10 documents with pedal + soft");
    }

    @Test
    void aFieldsValueNarrowsToItsCountThoughATextSpellsIt() {
        TestServer server = TestServer.empty();
        ObjectNode volvo = document(0, "brake");
        volvo.putObject("fields").put("make", "Volvo");
        server.send(volvo.toString(), document(1, "brake, not make:volvo").toString());
        Page page = chromium.open(server.url(), "#explore?field=make");

        page.locator("a.term").click();
        assertThat(page.locator("#query")).hasValue("make:\"volvo\"");
        assertThat(page.locator("#summary")).hasText("1 of 2 documents (50%)");
    }

    @Test
    void aUrlMaySpellOrAndTheWindowsEndAsTheApiDoes() {
        TestServer server = complaints();
        Page page = chromium.open(server.url(), "#explore?q=coolant%20%7C%20brake&by=count&window=6d&to=latest");
        assertThat(page.locator("#summary")).hasText("6 of 6 documents (100%)");
        page.locator("a.term[data-key=soft]").click();
        assertThat(page.locator("#query")).hasValue("(coolant | brake) \"soft\"");

        page.navigate(server.url() + "/#explore?from=19870321&to=now");
        assertThat(page.locator("#summary")).hasText("10 documents");
    }

    @Test
    void windowsEndAtTheNewestDocumentOrAreDraggedOrTyped() {
        Page page = chromium.open(complaints().url(), "#explore?window=7d");
        assertThat(page.locator("#summary")).hasText("7 documents");

        page.locator("#custom summary").click();
        page.locator("#range [name=from]").fill("1987-03-01T00:00");
        page.locator("#range [name=to]").fill("1987-03-21T00:00");
        page.keyboard().press("Enter");
        assertThat(page.locator("#span")).containsText("1 Mar 1987 – 21 Mar 1987 UTC");
        assertThat(page.locator("#summary")).hasText("20 documents");

        // From within the bar of 6 March to just before that of 16 March.
        drag(page, "#trend", 5.1 / 20, 14.9 / 20);
        page.keyboard().press("Enter");
        assertThat(page).hasURL(Pattern.compile("from=1987-03-06T00.*to=1987-03-16T00"));
        assertThat(page.locator("#summary")).hasText("10 documents");
    }

    @Test
    void timesAreShownAndTypedInTheViewersZoneOnRequest() {
        Page page = chromium.open(complaints().url(), "#explore");
        assertThat(page.locator(".document time").first()).hasText("30 Mar 1987");

        page.locator("#zone").selectOption("Pacific/Auckland");
        assertThat(page.locator(".document time").first()).hasText("30 Mar 1987, 12:00");
        page.locator("#custom summary").click();
        page.locator("#range [name=from]").fill("1987-03-29T12:00");
        page.keyboard().press("Enter");
        assertThat(page).hasURL(Pattern.compile("from=1987-03-29T00%3A00"));
        page.reload();
        assertThat(page.locator("#span")).containsText("29 Mar 1987, 12:00 – 30 Mar 1987, 12:00 Pacific/Auckland");
    }

    @Test
    void anErrorStandsBesideItsCauseInPlaceOfResults() {
        TestServer server = complaints();
        Page page = chromium.open(server.url(), "#explore?q=the");
        assertThat(page.locator("#query-error")).containsText("stop word");
        assertThat(page.locator("#results")).isHidden();

        page.navigate(server.url() + "/#emerging?q=(brake");
        assertThat(page.locator("#query-error")).containsText("(");
        assertThat(page.locator("#stories")).isHidden();

        page.navigate(server.url() + "/#explore?window=soon");
        assertThat(page.locator("#window-error")).containsText("“soon” is not a length");
        assertThat(page.locator("#query-error")).isHidden();

        page.navigate(server.url() + "/#explore?q=brake&by=luck");
        assertThat(page.locator("#terms .error")).containsText("luck");
        assertThat(page.locator("#summary")).containsText("20 of 30");
    }

    @Test
    void aDownloadHoldsNoFormula() throws IOException {
        TestServer server = TestServer.empty();
        ObjectNode formula = document(0, "=1+1;@sum \"é\"").put("id", "-2");
        formula.putArray("terms").add("+cmd");
        server.send(formula.toString());
        Page page = chromium.open(server.url(), "#explore?pairs=heat");
        assertThat(page.locator("a.term").first()).containsText("+cmd");

        assertThat(download(page, "#documents .csv"))
                .containsExactly(
                        "\ufeff\"id\",\"time\",\"text\",\"terms\"",
                        "\"'-2\",\"1987-03-01T00:00:00Z\",\"'=1+1;'@sum \"\"é\"\"\",\"'+cmd\"");
        assertThat(download(page, "#terms .csv")).contains("\"'+cmd\",1,1,1");
    }

    @Test
    void aNewServerAsksForItsTokenTakesADroppedFileAndShowsItsStatus() throws Exception {
        try (TestServer server = TestServer.start("page-token", "secret", settings -> settings.shards(1))) {
            Page page = chromium.open(server.url(), "");
            page.locator("#token-dialog input").fill("guess");
            page.keyboard().press("Enter");
            assertThat(page.locator("#token-dialog .error")).hasText("That token is wrong.");
            page.locator("#token-dialog input").fill("secret");
            page.keyboard().press("Enter");
            assertThat(page.locator("#welcome")).isVisible();

            String file =
                    "date,text,note\n2020-01-01,brake is soft,\"%s\"\n2999-01-01,engine stalls,b\n2020-01-02,brake squeals,c\n";
            Object dropped = page.evaluateHandle("""
                    text => {
                      const transfer = new DataTransfer();
                      transfer.items.add(new File([text], "cases.csv"));
                      return transfer;
                    }""", file.formatted(MARKUP.replace("\"", "\"\"")));
            page.dispatchEvent("#welcome", "drop", Map.of("dataTransfer", dropped));
            assertThat(page.locator("#preview strong")).hasText("cases.csv: 2 documents to add, 1 rejected");
            assertThat(page.locator("#upload-columns [data-key=date]")).hasValue("time");
            assertThat(page.locator("#upload-columns td").nth(2)).hasText(MARKUP);
            page.locator("#upload-columns [data-key=note]").selectOption("terms");
            assertThat(page.locator("#preview td").nth(2)).hasText(MARKUP);
            Audit.check(page);
            assertThat(server.get("/v1/status").get("documents").asInt()).isZero();

            page.locator("#upload-dialog .primary").click();
            assertThat(page.locator(".receipt strong")).hasText("cases.csv: 2 documents added, 1 rejected");
            assertThat(page.locator(".receipt .error")).containsText("Line 3:");
            assertThat(server.get("/v1/documents").at("/results/0/terms/0").asText())
                    .isEqualTo("c");
            page.keyboard().press("Escape");
            assertThat(page.locator("#overview-summary")).hasText("2 documents");

            Map<String, Object> kafka =
                    Map.of("bootstrap.servers", server.server().bootstrapServers());
            try (var producer = new KafkaProducer<>(kafka, new StringSerializer(), new StringSerializer())) {
                producer.send(new ProducerRecord<>("page-token-documents", "key", "not Avro"))
                        .get();
            }
            page.locator("#tab-status").click();
            assertThat(page.locator("#rejected")).containsText("page-token-documents-0@");
            assertThat(page.locator("#rejected"))
                    .containsText(server.get("/v1/status")
                            .at("/rejected/latest/0/reason")
                            .asText());
            assertThat(page.locator("#figures")).containsText("Shards ready1 of 1");
            assertThat(page.url()).doesNotContain("secret");
        }
    }

    @Test
    void aLiveStreamOpensOnItsRecentDays() {
        TestServer server = TestServer.empty();
        server.send(Collections.nCopies(1000, "{\"text\": \"brake\"}"));
        server.send(document(0, "horn").toString());

        assertThat(chromium.open(server.url(), "").locator("#overview-summary")).hasText("1,000 documents");
    }

    /** One complaint a day in March 1987, of three kinds in turn. */
    private static TestServer complaints() {
        List<String> texts = List.of("Brake pedal soft", "Brake pads grinding", "Coolant leak");
        TestServer server = TestServer.empty();
        server.send(IntStream.range(0, 30)
                .mapToObj(day -> document(day, texts.get(day % 3)).toString())
                .toList());
        return server;
    }
}
