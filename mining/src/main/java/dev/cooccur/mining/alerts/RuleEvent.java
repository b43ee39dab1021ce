package dev.cooccur.mining.alerts;

import java.util.List;
import java.util.Set;

/** An input of the ledgers. Each may be repeated, after a crash or by two instances, without any further effect. */
public sealed interface RuleEvent
        permits Finding, RuleEvent.Known, RuleEvent.Observation, RuleEvent.Watermark, RuleEvent.StatusChange {

    /** Stories that had emerged before the analysis changed. They are remembered by their new pairs, and raise nothing. */
    record Known(Finding finding) implements RuleEvent {}

    /**
     * An incident that a rule sees, whether it has seen it before or not.
     *
     * @param keys the fingerprints of the ids of its first documents
     * @param neighbours the ids of other incidents that the detector sees around that time, and so holds to be different
     */
    record Observation(DetectorRule rule, Incident incident, List<Long> keys, Set<String> neighbours)
            implements RuleEvent {}

    /** A rule has been evaluated up to this document time, so whatever was to end by then has ended. */
    record Watermark(String ruleId, long time) implements RuleEvent {}

    record StatusChange(String alertId, AlertStatus status) implements RuleEvent {}
}
