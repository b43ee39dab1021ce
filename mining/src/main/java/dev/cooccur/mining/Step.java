package dev.cooccur.mining;

import dev.cooccur.index.Deadline;
import dev.cooccur.index.search.IndexView;

/**
 * One round of a query on one instance. Steps and their answers travel between instances as JSON, so both are public
 * records of plain data, and each step is listed in {@code Steps}.
 *
 * @param <R> the answer
 */
public interface Step<R> {
    R run(IndexView view, Deadline deadline);

    Class<R> answerType();
}
