package dev.cooccur.sets.approximate;

import dev.cooccur.sets.SetForm;
import java.util.List;

/** An algorithm whose answer is never below the size of an intersection, nor above that of its smallest set. */
public interface UpperBound<S> extends SetForm<S> {
    int bound(S a, S b);

    /** Bounds the number of values common to all of one or more sets. */
    int bound(List<S> sets);
}
