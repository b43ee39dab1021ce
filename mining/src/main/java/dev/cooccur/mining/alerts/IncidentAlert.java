package dev.cooccur.mining.alerts;

import dev.cooccur.mining.emerging.Comparison;
import dev.cooccur.mining.emerging.Story;
import java.util.List;
import java.util.Objects;

/** An alert of a {@link DetectorRule}. Its incident is replaced by newer descriptions for as long as it goes on. */
public record IncidentAlert(
        String id, String rule, long raised, Incident incident, int leftOut, List<String> destinations)
        implements Alert {

    @Override
    public RuleKind kind() {
        return incident.kind();
    }

    @Override
    public String title() {
        return incident.title();
    }

    public IncidentAlert withIncident(Incident incident) {
        return new IncidentAlert(id, rule, raised, incident, leftOut, destinations);
    }

    /** Readers count on a story having a pair, so one pair stands for the whole: no term, and the incident's query. */
    @Override
    public PairsAlert asPairs() {
        long expected = Math.round(incident.expected());
        Story.Pair whole = new Story.Pair(
                "", Objects.requireNonNullElse(incident.q(), ""), incident.documents(), expected, incident.score());
        List<String> terms = incident.terms().isEmpty() ? List.of(incident.title()) : incident.terms();
        return new PairsAlert(
                id,
                rule,
                raised,
                new Comparison(incident.first(), incident.last() + 1, incident.documents(), expected),
                new Story(terms, 1, List.of(whole), incident.examples()),
                leftOut,
                destinations);
    }
}
