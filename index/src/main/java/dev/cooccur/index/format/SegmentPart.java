package dev.cooccur.index.format;

/** The separately stored parts of a sealed segment. Format 1 also has filters and a matrix, which are never read. */
public enum SegmentPart {
    IDS('i'),
    TIMES('t'),
    /** Only in format 1. Later, terms are stored with their postings. */
    DICTIONARY('d'),
    POSTINGS('p');

    private final byte code;

    SegmentPart(char code) {
        this.code = (byte) code;
    }

    /** The byte that names the part in stored keys. It never changes. */
    public byte code() {
        return code;
    }
}
