package dev.cooccur.mining.pairs;

import dev.cooccur.index.query.QueryParser;
import dev.cooccur.index.segment.Segment;
import dev.cooccur.index.segment.SharedNumbers;
import dev.cooccur.index.segment.Vocabulary;

/** A term of the request. It is looked up once in the vocabulary, which spares a search of every dictionary. */
final class NamedTerm {
    // The two things that "make:volvo" can be: a sender's term, and a field's value.
    final String shown;
    final String spelling;

    private final Vocabulary vocabulary;
    private int shared = Segment.ABSENT;

    NamedTerm(String shown, Vocabulary vocabulary) {
        this.shown = shown;
        this.spelling = QueryParser.term(shown);
        this.vocabulary = vocabulary;
    }

    /** A segment's number for {@link #spelling}, or {@link Segment#ABSENT}. */
    int numberIn(SharedNumbers numbers) {
        if (shared == Segment.ABSENT) {
            // Numbering this segment may just have added it.
            shared = vocabulary.find(spelling);
        }
        return shared == Segment.ABSENT ? Segment.ABSENT : numbers.termOf(shared);
    }
}
