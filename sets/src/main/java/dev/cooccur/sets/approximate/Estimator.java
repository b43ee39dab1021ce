package dev.cooccur.sets.approximate;

import dev.cooccur.sets.SetForm;

/** An algorithm whose answer may fall on either side of the size of an intersection, but within the smaller set's. */
public interface Estimator<S> extends SetForm<S> {
    double estimate(S a, S b);
}
