package dev.cooccur.server.alerts;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.cooccur.index.Times;
import dev.cooccur.mining.alerts.Alert;
import dev.cooccur.mining.emerging.Comparison;

/**
 * An alert as the API and webhooks show it.
 *
 * @param time the end of its window, in document time
 * @param raised by the clock
 */
public record AlertView(
        String id,
        String rule,
        String time,
        String from,
        String raised,
        long documents,
        long baselineDocuments,
        int leftOut,
        @JsonUnwrapped StoryView story) {

    public static AlertView of(Alert alert) {
        Comparison comparison = alert.comparison();
        return new AlertView(
                alert.id(),
                alert.rule(),
                Times.format(comparison.to()),
                Times.format(comparison.from()),
                Times.format(alert.raised()),
                comparison.documents(),
                comparison.baselineDocuments(),
                alert.leftOut(),
                StoryView.of(alert.story()));
    }
}
