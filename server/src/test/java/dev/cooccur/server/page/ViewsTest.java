package dev.cooccur.server.page;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static dev.cooccur.server.page.Complaints.DAYS;
import static dev.cooccur.server.page.Complaints.STORY_DAY;
import static dev.cooccur.server.page.Complaints.WORDS;
import static dev.cooccur.server.page.Complaints.story;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Route;
import com.microsoft.playwright.options.ColorScheme;
import dev.cooccur.server.TestClient;
import dev.cooccur.server.TestServer;
import java.io.IOException;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;

/** The views of findings, on one server: forty days of complaints, and on 31 March a story that is full of markup. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ViewsTest extends BrowserTest {
    /** A test that changes the documents or their analysis runs after those that only read them. */
    private static final int LAST = Order.DEFAULT + 1;

    private static final String OVERLAPPING = """
            labels => labels.filter(label => labels.some(other => {
              const [a, b] = [label.getBoundingClientRect(), other.getBoundingClientRect()];
              return label !== other && a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
            })).map(label => label.textContent)""";

    private static TestServer server;

    @BeforeAll
    static void startServer() {
        server = TestServer.start("page-views", null, settings -> settings.shards(1));
        server.send(Complaints.everyday());
        server.send(story(STORY_DAY, "Sunroof shattered"));
    }

    @AfterAll
    static void stopServer() {
        if (server != null) {
            server.close();
        }
    }

    @Test
    void thePageOpensOnTheStoriesOfTheWholeSpan() {
        Page page = chromium.open(server.url(), "");
        Locator card = page.locator(".finding");
        assertThat(card).hasCount(1);
        JsonNode story = server.get("/v1/stories").at("/stories/0");

        assertThat(page.locator("#overview-span")).containsText(Pattern.compile("^1 Mar\\s–\\s9 Apr 1987 UTC"));
        assertThat(card.locator("h3")).hasText(story.get("title").asText());
        assertThat(page.locator(".flag bdi")).containsText(story.at("/terms/0").asText());
        assertThat(card.locator("header .note")).containsText("31 Mar 1987");
        assertThat(card.locator(".size p")).hasText("30 documentsfewer than 1 expected");
        assertThat(card.locator("blockquote mark").first()).isVisible();
        Audit.check(page);

        // The detector ends a title at a tag, so one with markup has to be put into its answer.
        JsonNode marked = server.get("/v1/stories");
        ((ObjectNode) marked.at("/stories/0"))
                .put("title", MARKUP)
                .putArray("terms")
                .add(MARKUP);
        page.route("**/v1/stories?*", route -> route.fulfill(new Route.FulfillOptions().setBody(marked.toString())));
        page.locator("#sensitivity").selectOption("high");
        assertThat(card.locator("h3")).hasText(MARKUP);
        assertThat(card.locator(".chip")).hasText(MARKUP);
        assertThat(page.locator(".flag bdi")).hasText(MARKUP);

        card.locator("h3 a").click();
        assertThat(page.locator("#summary")).containsText(Pattern.compile("^30 of"));
        assertThat(page.locator(".document").first().locator(".chip")).containsText(new String[] {MARKUP});
    }

    @Test
    void theNetworkShowsTheDocumentsOfATermOrALinkAndHoldsStill() throws IOException {
        Page page = chromium.open(server.url(), "#explore");
        Locator nodes = page.locator(".node");
        assertThat(nodes.filter(new Locator.FilterOptions().setHasText(MARKUP))).hasCount(1);
        assertThat(nodes.count()).isGreaterThan(WORDS.size());
        assertThat((List<?>) page.locator(".node text").evaluateAll(OVERLAPPING))
                .isEmpty();
        Object places = places(page);
        Locator sunroof = page.locator(".node[data-key=sunroof]");
        assertThat(page.locator(".node[data-key=shattered]")).hasAttribute("class", sunroof.getAttribute("class"));
        assertThat(page.locator(".node[data-key=brake]")).not().hasAttribute("class", sunroof.getAttribute("class"));

        sunroof.click();
        assertThat(page.locator("#chosen p")).hasText("30 documents with sunroof");
        assertThat(page.locator(".document").first().locator("mark")).hasText("Sunroof");
        page.locator(".link[tabindex='0']").first().press("Enter");
        assertThat(page.locator("#chosen p")).hasText("30 documents with " + MARKUP + " + sunroof");
        Audit.check(page);

        // So many that a layout from scratch would differ.
        List<String> ids = IntStream.range(0, 5).mapToObj(i -> "extra-" + i).toList();
        server.send(ids.stream()
                .map(id -> document(5, "brake horn radio").put("id", id).toString())
                .toList());
        assertThat(page.locator("#summary")).hasText("835 documents");
        assertThat(page.locator(".node[data-key=horn] title")).containsText(hits("horn") + " documents");
        ids.forEach(id ->
                server.call("DELETE", "/v1/documents/" + id + "?wait=true").ok());
        assertThat(places(page)).isEqualTo(places);
        assertThat(download(page, "#graphml")).anyMatch(line -> line.contains("&lt;b&gt;bold"));
    }

    @Test
    void aSpikeIsComparedWithThePeriodBeforeAndTwoValuesSideBySide() {
        Page page = chromium.open(server.url(), "#explore?from=1987-03-01&to=1987-04-10");
        assertThat(page.locator("#span")).containsText("one bar per");
        drag(page, "#trend", (STORY_DAY + 0.1) / DAYS, (STORY_DAY + 0.9) / DAYS);
        page.locator("#trend .offer .primary").click();

        assertThat(page.locator("#side-a header .note")).hasText("50 documents");
        assertThat(page.locator("#side-b h2")).hasText("30 Mar 1987");
        assertThat(page.locator("#side-a a.term").first()).hasText(MARKUP + "60%0%only");
        Audit.check(page);

        page.locator("#compared-field").selectOption("make");
        assertThat(page.locator("#side-b h2")).hasText("make:\"volvo\"");
        page.locator("#value-a").selectOption(MARKUP);
        assertThat(page.locator("#side-a header .note")).containsText("30 documents");
        page.locator("#sides [name=against_q]").fill("sunroof OR brake");
        page.keyboard().press("Enter");
        assertThat(page.locator("#side-b header .note")).containsText(hits("sunroof OR brake") + " documents");
        page.locator("#side-a a.term").first().click();
        assertThat(page.locator("#summary")).containsText(Pattern.compile("^30 of 830"));
    }

    @Test
    void filtersCountAndCombineAndDocumentsArePagedAndSorted() {
        Page page = chromium.open(server.url(), "#explore");
        Locator values = page.locator("#filters .chip");
        assertThat(values).hasText(new String[] {"saab600", "volvo200", MARKUP + "30"});

        values.nth(2).click();
        assertThat(page.locator("#pager .note")).hasText("1–20 of 30");
        page.locator("#pager [data-key=next]").click();
        assertThat(page.locator("#pager .note")).hasText("21–30 of 30");
        assertThat(page.locator(".document time").last()).hasText("31 Mar 1987, 10:00");
        page.locator("#sort").selectOption("oldest");
        assertThat(page.locator(".document time").first()).hasText("31 Mar 1987, 10:00");
        assertThat(page.locator(".document")).hasCount(20);

        values.nth(1).click();
        assertThat(page.locator("#summary")).containsText("230 of 830");
        assertThat(page.locator("#filters [aria-current]")).hasCount(2);
        values.nth(2).click();
        assertThat(page.locator("#query")).hasValue("make:\"volvo\"");
    }

    @Test
    void warningsAndOtherFormsStandBesideTheQuery() {
        Page page = chromium.open(server.url(), "#explore?pairs=heat&q=the+rattle");
        assertThat(page.locator("#hints .warning")).containsText("\"the\"");
        assertThat(page.locator("#hints .chip")).hasText("rattles" + hits("rattles"));
        assertThat(page.locator(".heat a").first()).isVisible();
        Audit.check(page);

        page.locator("#hints .chip").click();
        assertThat(page.locator("#query")).hasValue("the (rattle OR \"rattles\")");
        assertThat(page.locator("#summary")).containsText(hits("rattle OR rattles") + " of");
    }

    @Test
    void aTermIsMutedWhereItIsShownAndUnmutedInTheSettings() {
        Page page = chromium.open(server.url(), "#explore?q=sunroof");
        assertThat(page.locator("a.term bdi").first()).hasText(MARKUP);
        page.locator("#terms .more").first().click();
        assertThat(page.locator("#term-title")).hasText(MARKUP);
        Audit.check(page);
        page.locator("#mute").click();
        assertThat(page.locator("a.term bdi").first()).not().hasText(MARKUP);
        assertThat(page.locator(".node").filter(new Locator.FilterOptions().setHasText(MARKUP)))
                .hasCount(0);

        page.locator("#tab-settings").click();
        assertThat(page.locator("#muted bdi")).hasText(MARKUP);
        Audit.check(page);
        page.locator("#muted .rule button").click();
        assertThat(page.locator("#muted .nothing")).isVisible();
    }

    @Test
    void everyViewFitsAPhoneInTheDark() {
        Page page = chromium.open(server.url(), "");
        String background = "getComputedStyle(document.body).backgroundColor";
        Object light = page.evaluate(background);
        page.emulateMedia(new Page.EmulateMediaOptions().setColorScheme(ColorScheme.DARK));
        assertThat(page.evaluate(background)).isNotEqualTo(light);
        assertThat(page.locator(".finding")).hasCount(1);

        page.setViewportSize(360, 700);
        for (String view : List.of("status", "settings", "alerts", "compare", "explore", "overview")) {
            page.locator("#tab-" + view).click();
            assertThat(page.locator("#" + view)).isVisible();
            Audit.check(page);
            page.waitForCondition(
                    () -> page.evaluate("document.documentElement.scrollWidth").equals(360));
        }
    }

    @Test
    @Order(LAST)
    void termsAreMergedAndTheAnalysisIsChanged() {
        int either = hits("horn OR radio");
        Page page = chromium.open(server.url(), "#explore?term=horn");
        page.locator("#chosen button").click();
        page.locator("#merge input").fill("Radio");
        page.keyboard().press("Enter");
        assertThat(page.locator("#terms a.term[data-key=radio]")).containsText("radio" + either);

        page.locator("#tab-settings").click();
        assertThat(page.locator("#synonyms")).hasValue("radio, horn");
        page.locator("#stem").check();
        page.locator("#apply-analysis").click();
        assertThat(page.locator("#analysis-progress")).containsText("Done.");

        page.navigate(server.url() + "/#explore?q=rattle");
        assertThat(page.locator(".document mark").getByText("rattles").first()).isVisible();
    }

    @Test
    @Order(LAST + 1)
    void aVolumeRuleIsBacktestedAndItsAlertIsAcknowledgedAndDismissed() {
        String q = "=\"" + MARKUP.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
        Page page = chromium.open(server.url(), "#explore?q=" + TestClient.escape(q));
        assertThat(page.locator("#summary")).containsText("30 of");
        page.locator("#watch").click();
        assertThat(page.locator("#backtest h3")).hasText("It would have raised 1 alert");
        Audit.check(page);
        page.locator("#rule-dialog [name=name]").fill("glass");
        page.locator("#save-rule").click();
        assertThat(page.locator(".toast")).containsText("Saved");
        assertThat(server.get("/v1/rules/glass").get("kind").asText()).isEqualTo("volume");

        server.send(story(DAYS, "Windscreen cracked"));
        assertThat(page.locator(".toast .alert strong")).containsText("<img src=x");
        assertThat(page).hasTitle("(1) Cooccur");
        page.locator("#tab-alerts").click();
        assertThat(page.locator(".raised .tag")).hasText(new String[] {"ongoing"});
        assertThat(page).hasTitle("Cooccur");
        Audit.check(page);

        page.locator(".raised button").getByText("Acknowledge").click();
        assertThat(page.locator(".raised .tag")).hasText(new String[] {"ongoing", "acknowledged"});
        page.locator(".raised button").getByText("Dismiss").click();
        assertThat(page.locator(".raised .tag").last()).hasText("dismissed");
        assertThat(server.get("/v1/alerts").at("/alerts/0/status").asText()).isEqualTo("dismissed");
        page.locator(".raised .alert").click();
        assertThat(page.locator(".document p").first()).containsText("Windscreen");
    }

    @Test
    void emergingPairsBecomeARuleOnlyAfterTheirBacktest() {
        Page page = chromium.open(server.url(), "#emerging?to=1987-04-01");
        assertThat(page.locator("#stories-title")).hasText("1 emerging story");
        assertThat(page.locator(".story h2")).containsText(MARKUP);
        Audit.check(page);

        page.locator("#watch-pairs").click();
        assertThat(page.locator("#backtest h3")).hasText("It would have raised 1 alert");
        page.locator("#rule-dialog [name=name]").fill("defects");
        page.locator("#rule-dialog [name=min_count]").fill("31");
        assertThat(page.locator("#save-rule")).isDisabled();
        page.keyboard().press("Enter");
        assertThat(page.locator("#backtest h3")).hasText("It would have raised 0 alerts");
        page.locator("#save-rule").click();
        page.locator("#tab-alerts").click();
        assertThat(page.locator(".rule a")).hasText("defects");
        assertThat(server.get("/v1/rules/defects").get("min_count").asInt()).isEqualTo(31);

        page.onceDialog(dialog -> dialog.accept());
        page.locator(".rule button").click();
        assertThat(page.locator("#rules .nothing")).isVisible();
    }

    private static int hits(String q) {
        return server.get("/v1/documents?limit=0&q=" + TestClient.escape(q))
                .get("hits")
                .asInt();
    }

    private static Object places(Page page) {
        return page.locator(".node")
                .evaluateAll(
                        "nodes => Object.fromEntries(nodes.map(node => [node.dataset.key, node.getAttribute('transform')]))");
    }
}
