package dev.cooccur.mining.alerts.watch;

import dev.cooccur.mining.Instances;
import dev.cooccur.mining.alerts.Checkpoint;
import dev.cooccur.mining.alerts.DetectorRule;
import dev.cooccur.mining.alerts.PairsRule;
import dev.cooccur.mining.alerts.Rule;
import dev.cooccur.mining.alerts.RuleEvent;
import java.time.Duration;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;

/** Follows the index for one rule, in turns. One thread uses it at a time. */
public sealed interface Watch permits PairsWatch, DetectorWatch {
    /**
     * The outcome of a turn.
     *
     * @param next the watch to go on with, once the events are safe
     * @param windows how many windows, or ranges of a detector, were evaluated
     * @param skipped how many of those failed for good
     * @param watermark the document time that the stream has reached, if all before it has been evaluated
     */
    record Turn(Watch next, List<RuleEvent> events, int windows, int skipped, OptionalLong watermark) {
        static Turn idle(Watch watch) {
            return new Turn(watch, List.of(), 0, 0, OptionalLong.empty());
        }
    }

    /** A watch that resumes at a checkpoint. No story rests on a {@code muted} term. */
    static Watch of(Rule rule, Checkpoint from, Set<String> muted) {
        return rule instanceof DetectorRule detecting
                ? new DetectorWatch(detecting, from, muted)
                : new PairsWatch((PairsRule) rule, from);
    }

    Rule rule();

    /** The latest point at which nothing was due. */
    Checkpoint checkpoint();

    /** About how much heap it keeps between turns. */
    long bytes();

    /**
     * Takes in what has arrived, and evaluates what is due for about as long as allowed. If the turn throws, or its
     * events are lost, a turn of this same watch finds them again.
     */
    Turn turn(Instances instances, long now, Duration allowance);
}
