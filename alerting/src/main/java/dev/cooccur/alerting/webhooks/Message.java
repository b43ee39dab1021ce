package dev.cooccur.alerting.webhooks;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.cooccur.alerting.log.TrackedAlert;
import dev.cooccur.alerting.view.AlertView;
import dev.cooccur.index.Times;
import dev.cooccur.mining.alerts.AlertState;
import dev.cooccur.mining.alerts.IncidentAlert;
import dev.cooccur.mining.alerts.PairsAlert;
import dev.cooccur.mining.emerging.Comparison;
import dev.cooccur.mining.emerging.Story;
import java.net.URLEncoder;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/**
 * An alert, or word of its end, as a destination gets it.
 *
 * @param link opens its documents on the page
 */
record Message(@JsonUnwrapped AlertView alert, String link) {
    private static final int PAIRS_SHOWN = 5;

    /** Slack takes no longer link, and proxies little more. */
    private static final int LONGEST_LINK = 2_500;

    static Message of(TrackedAlert tracked, String pageUrl) {
        PairsAlert pairs = tracked.alert().asPairs();
        Comparison span = pairs.comparison();
        String q = tracked.alert() instanceof IncidentAlert alert
                ? alert.incident().q()
                : pairs.story().pairs().get(0).query(null);
        String link = pageUrl + "/#explore?" + (q == null ? "" : "q=" + encode(q) + "&") + "from="
                + encode(Times.format(span.from())) + "&to=" + encode(Times.format(span.to()));
        return new Message(AlertView.of(tracked), link.length() <= LONGEST_LINK ? link : pageUrl + "/");
    }

    boolean hasEnded() {
        return alert.state().equals(AlertView.nameOf(AlertState.ENDED));
    }

    /** The rule and the title, on one line. */
    String headline() {
        return alert.rule() + ": " + oneLine(alert.title());
    }

    /** The evidence in numbers, a line for each of a few pairs or one for the whole. */
    String counts() {
        Double expected = alert.expected();
        if (expected != null) {
            return String.format(Locale.ROOT, "%,d documents, against %,.1f expected", alert.documents(), expected)
                    + (alert.terms().isEmpty() ? "" : "\nTerms: " + String.join(", ", alert.terms()));
        }
        StringJoiner lines = new StringJoiner("\n");
        List<Story.Pair> shown = alert.pairs().stream().limit(PAIRS_SHOWN).toList();
        for (Story.Pair pair : shown) {
            lines.add(String.format(
                    Locale.ROOT,
                    "%s + %s: %,d of %,d documents, against %,d of %,d before",
                    pair.a(),
                    pair.b(),
                    pair.count(),
                    alert.documents(),
                    pair.baselineCount(),
                    alert.baselineDocuments()));
        }
        if (alert.pairCount() > shown.size()) {
            lines.add("Further pairs: " + (alert.pairCount() - shown.size()));
        }
        return lines.toString();
    }

    /** One line each, so that a document cannot pose as another part of the message. */
    String examples() {
        return alert.evidence().stream()
                .map(example -> "“" + oneLine(example.text()) + "”")
                .collect(Collectors.joining("\n"));
    }

    String footer() {
        String span = alert.last() == null
                ? "Window " + alert.from() + " to " + alert.time()
                : "From " + alert.first() + " to " + alert.last();
        return span + "." + (alert.leftOut() == 0 ? "" : " New stories left out: " + alert.leftOut() + ".");
    }

    private static String oneLine(String text) {
        return text.replaceAll("[\\s\\p{Cc}\\p{Zl}\\p{Zp}]+", " ");
    }

    private static String encode(String value) {
        return URLEncoder.encode(value, UTF_8).replace("+", "%20").replace("*", "%2A");
    }
}
