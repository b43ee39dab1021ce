package dev.cooccur.alerting.view;

import dev.cooccur.alerting.log.TrackedAlert;
import dev.cooccur.index.Times;
import dev.cooccur.mining.alerts.Alert;
import dev.cooccur.mining.alerts.Incident;
import dev.cooccur.mining.alerts.IncidentAlert;
import dev.cooccur.mining.emerging.Comparison;
import dev.cooccur.mining.emerging.Story;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * An alert as the API and webhooks show it. The members from {@code q} to {@code distinct} are null for a rule of the
 * kind {@code pairs}, and only that kind has {@code pairs}.
 *
 * @param time in document time, the end of its window or the moment of its detection
 * @param raised by the clock
 * @param evidence the same documents as {@code examples}
 */
public record AlertView(
        String id,
        String rule,
        String kind,
        String title,
        String state,
        String status,
        String time,
        String from,
        String raised,
        long documents,
        long baselineDocuments,
        int leftOut,
        @Nullable String q,
        @Nullable String first,
        @Nullable String last,
        @Nullable String detected,
        @Nullable Double expected,
        @Nullable Long distinct,
        List<String> terms,
        double score,
        long pairCount,
        List<Story.Pair> pairs,
        List<String> examples,
        List<PairsStoryView.Example> evidence) {

    public static AlertView of(TrackedAlert tracked) {
        Alert alert = tracked.alert();
        Comparison comparison = alert.asPairs().comparison();
        PairsStoryView story = PairsStoryView.of(alert.asPairs().story());
        Incident incident = alert instanceof IncidentAlert detected ? detected.incident() : null;
        return new AlertView(
                alert.id(),
                alert.rule(),
                nameOf(alert.kind()),
                alert.title(),
                nameOf(tracked.state()),
                nameOf(tracked.status()),
                Times.format(incident == null ? comparison.to() : incident.detected()),
                Times.format(comparison.from()),
                Times.format(alert.raised()),
                comparison.documents(),
                comparison.baselineDocuments(),
                alert.leftOut(),
                incident == null ? null : incident.q(),
                incident == null ? null : Times.format(incident.first()),
                incident == null ? null : Times.format(incident.last()),
                incident == null ? null : Times.format(incident.detected()),
                incident == null ? null : incident.expected(),
                incident == null ? null : incident.distinct(),
                incident == null ? story.terms() : incident.terms(),
                story.score(),
                incident == null ? story.pairCount() : 0,
                incident == null ? story.pairs() : List.of(),
                story.examples(),
                story.evidence());
    }

    /** A constant as users write it. */
    public static String nameOf(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT);
    }
}
