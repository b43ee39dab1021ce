package dev.cooccur.index.shard;

/** The separately stored parts of a sealed segment. */
public enum SegmentPart {
    IDS('i'),
    TIMES('t'),
    DICTIONARY('d'),
    POSTINGS('p'),
    FILTERS('f'),
    MATRIX('m');

    private final byte code;

    SegmentPart(char code) {
        this.code = (byte) code;
    }

    /** The byte that names the part in stored keys. It never changes. */
    public byte code() {
        return code;
    }
}
