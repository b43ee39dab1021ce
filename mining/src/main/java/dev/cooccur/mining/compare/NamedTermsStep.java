package dev.cooccur.mining.compare;

import dev.cooccur.index.Deadline;
import dev.cooccur.index.search.IndexView;
import dev.cooccur.mining.Step;
import java.util.Set;

/** Gives the terms that a query names, as the index's own analysis reads it. */
public record NamedTermsStep(String q) implements Step<NamedTermsStep.Named> {
    /** In the index's spelling. */
    public record Named(Set<String> terms) {}

    @Override
    public Named run(IndexView view, Deadline deadline) {
        return new Named(view.parse(q).namedTerms());
    }

    @Override
    public Class<Named> answerType() {
        return Named.class;
    }
}
