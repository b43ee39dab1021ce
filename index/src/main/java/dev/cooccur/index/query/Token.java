package dev.cooccur.index.query;

import dev.cooccur.index.InvalidQueryException;

/**
 * One piece of a query's text.
 *
 * @param position where it starts, in characters counted from 1
 */
record Token(Kind kind, String text, int position) {
    enum Kind {
        WORD,
        QUOTED,
        /** A quotation after an equals sign. */
        EXACT,
        /** A bare or quoted value that ended with a star, which the text leaves out. */
        PREFIX,
        /** A field's name, which applies to the value or group that follows. */
        FIELD,
        AND,
        OR,
        NOT,
        OPEN,
        CLOSE,
        END
    }

    static InvalidQueryException error(int position, String cause) {
        return new InvalidQueryException("cannot read q at position " + position + ": " + cause);
    }
}
