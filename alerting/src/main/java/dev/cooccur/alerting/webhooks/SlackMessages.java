package dev.cooccur.alerting.webhooks;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Writes Slack's blocks. Documents' words go only into plain text, where no mark formats, links or mentions. */
final class SlackMessages {
    // Slack refuses a whole message in which a block's text is longer.
    private static final int HEADER_CHARS = 150;
    private static final int SECTION_CHARS = 3_000;

    private SlackMessages() {}

    static Object of(Message message) {
        String headline = (message.hasEnded() ? "Ended. " : "") + message.headline();
        List<Object> blocks = new ArrayList<>();
        blocks.add(Map.of("type", "header", "text", plainText(headline, HEADER_CHARS)));
        blocks.add(Map.of("type", "section", "text", plainText(message.counts(), SECTION_CHARS)));
        if (!message.hasEnded() && !message.examples().isBlank()) {
            blocks.add(Map.of("type", "section", "text", plainText(message.examples(), SECTION_CHARS)));
        }
        // The link's query is percent-encoded, so no character of it can end the link.
        Object link = Map.of(
                "type",
                "mrkdwn",
                "verbatim",
                true,
                "text",
                "<" + escape(message.link(), SECTION_CHARS) + "|See the documents>");
        blocks.add(Map.of("type", "context", "elements", List.of(plainText(message.footer(), SECTION_CHARS), link)));
        return Map.of(
                "text", escape(headline, HEADER_CHARS),
                "mrkdwn", false,
                "unfurl_links", false,
                "unfurl_media", false,
                "blocks", blocks);
    }

    private static Object plainText(String text, int limit) {
        return Map.of("type", "plain_text", "text", escape(text, limit), "emoji", false);
    }

    /** Escapes the three characters that Slack reserves, and cuts the result between two whole characters. */
    private static String escape(String text, int limit) {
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
