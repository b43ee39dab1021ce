package dev.cooccur.mining.pairs;

import dev.cooccur.index.query.QueryParser;
import dev.cooccur.index.segment.Segment;
import dev.cooccur.index.segment.TermKey;

/** A term of the request. It is encoded and hashed once for the dictionaries of all segments. */
final class NamedTerm {
    // The two things that "make:volvo" can be: a sender's term, and a field's value.
    final String shown;
    final String spelling;

    private final TermKey key;

    NamedTerm(String shown) {
        this.shown = shown;
        this.spelling = QueryParser.term(shown);
        this.key = new TermKey().set(spelling);
    }

    /** A segment's number for {@link #spelling}, or {@link Segment#ABSENT}. */
    int numberIn(Segment segment) {
        return segment.find(key);
    }
}
