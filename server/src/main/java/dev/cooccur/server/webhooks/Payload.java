package dev.cooccur.server.webhooks;

import dev.cooccur.mining.emerging.Story;
import dev.cooccur.server.alerts.AlertView;
import dev.cooccur.server.http.Json;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;

/** The ways to write an alert in the body of a POST. */
public enum Payload {
    /** The alert as the API shows it. */
    JSON,
    /** A message for a Slack incoming webhook. */
    SLACK,
    /** One alert for Prometheus Alertmanager's {@code /api/v2/alerts}. */
    ALERTMANAGER;

    // Slack refuses a whole message in which a block's text is longer.
    private static final int SLACK_HEADER_CHARS = 150;
    private static final int SLACK_SECTION_CHARS = 3_000;

    private static final int PAIRS_SHOWN = 5;

    byte[] write(AlertView alert) {
        return Json.write(
                switch (this) {
                    case JSON -> alert;
                    case SLACK -> slack(alert);
                    case ALERTMANAGER -> alertmanager(alert);
                });
    }

    /** Documents' words go only into plain text, where no mark formats, links or mentions. */
    private static Object slack(AlertView alert) {
        List<Object> blocks = new ArrayList<>();
        blocks.add(Map.of("type", "header", "text", plainText(title(alert), SLACK_HEADER_CHARS)));
        blocks.add(Map.of("type", "section", "text", plainText(counts(alert), SLACK_SECTION_CHARS)));
        if (!examples(alert).isBlank()) {
            blocks.add(Map.of("type", "section", "text", plainText(examples(alert), SLACK_SECTION_CHARS)));
        }
        blocks.add(Map.of("type", "context", "elements", List.of(plainText(footer(alert), SLACK_SECTION_CHARS))));
        return Map.of(
                "text", escapeForSlack(title(alert), SLACK_HEADER_CHARS),
                "mrkdwn", false,
                "unfurl_links", false,
                "unfurl_media", false,
                "blocks", blocks);
    }

    /** Alertmanager knows an alert by its labels, so the id among them makes a repeated delivery harmless. */
    private static Object alertmanager(AlertView alert) {
        return List.of(Map.of(
                "labels", Map.of("alertname", "CooccurStory", "rule", alert.rule(), "alert_id", alert.id()),
                "annotations",
                        Map.of(
                                "summary", title(alert),
                                "description", counts(alert) + "\n" + footer(alert),
                                "examples", examples(alert)),
                "startsAt", alert.raised()));
    }

    private static String title(AlertView alert) {
        return alert.rule() + ": " + String.join(", ", alert.story().terms());
    }

    private static String counts(AlertView alert) {
        StringJoiner lines = new StringJoiner("\n");
        List<Story.Pair> shown =
                alert.story().pairs().stream().limit(PAIRS_SHOWN).toList();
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
        if (alert.story().pairCount() > shown.size()) {
            lines.add("Further pairs: " + (alert.story().pairCount() - shown.size()));
        }
        return lines.toString();
    }

    /** One line each, so that a document cannot pose as another part of the message. */
    private static String examples(AlertView alert) {
        return alert.story().evidence().stream()
                .map(example -> "“" + example.text().replaceAll("[\\s\\p{Cc}\\p{Zl}\\p{Zp}]+", " ") + "”")
                .collect(Collectors.joining("\n"));
    }

    private static String footer(AlertView alert) {
        return "Window " + alert.from() + " to " + alert.time() + "."
                + (alert.leftOut() == 0 ? "" : " New stories left out: " + alert.leftOut() + ".");
    }

    private static Object plainText(String text, int limit) {
        return Map.of("type", "plain_text", "text", escapeForSlack(text, limit), "emoji", false);
    }

    /** Escapes the three characters that Slack reserves, and cuts the result between two whole characters. */
    private static String escapeForSlack(String text, int limit) {
        StringBuilder escaped = new StringBuilder();
        for (int codePoint : text.codePoints().toArray()) {
            String piece = switch (codePoint) {
                case '&' -> "&amp;";
                case '<' -> "&lt;";
                case '>' -> "&gt;";
                default -> Character.toString(codePoint);
            };
            if (escaped.length() + piece.length() >= limit) {
                return escaped + "…";
            }
            escaped.append(piece);
        }
        return escaped.toString();
    }
}
