package dev.cooccur.mining.alerts;

import dev.cooccur.mining.emerging.Comparison;
import dev.cooccur.mining.emerging.Story;
import java.util.List;

/**
 * A new story, as it was when a rule first saw it.
 *
 * @param raised by the clock
 * @param leftOut the new stories within a window's length of this one that have raised no alert so far
 */
public record Alert(
        String id,
        String rule,
        long raised,
        Comparison comparison,
        Story story,
        int leftOut,
        List<String> destinations) {}
