package dev.cooccur.index.segment;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cooccur.index.Terms;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.apache.lucene.util.StringHelper;
import org.apache.lucene.util.UnicodeUtil;

/**
 * A term as UTF-8, with the hash that every dictionary uses, so that one key serves a look-up in each segment. Keys
 * compare in {@link Terms#ORDER}. A key is a reusable buffer, and belongs to one thread.
 */
public final class TermKey {
    private static final int SEED = 0x5bd1e995;
    private static final byte[] NOTHING = {};

    // The term is bytes[from, from + length), where `bytes` is `own` or an array of a pool.
    private byte[] own = NOTHING;
    byte[] bytes = NOTHING;
    int from;
    int length;

    /** 0 until it is known. */
    private int hash;

    public TermKey set(String term) {
        byte[] into = room(UnicodeUtil.maxUTF8Length(term.length()));
        return refer(into, 0, UnicodeUtil.UTF16toUTF8(term, 0, term.length(), into), 0);
    }

    void copy(ByteBuffer source, int start, int size) {
        byte[] into = room(size);
        source.get(start, into, 0, size);
        refer(into, 0, size, 0);
    }

    TermKey refer(byte[] source, int start, int size, int knownHash) {
        bytes = source;
        from = start;
        length = size;
        hash = knownHash;
        return this;
    }

    public int length() {
        return length;
    }

    public int hash() {
        if (hash == 0) {
            hash = StringHelper.murmurhash3_x86_32(bytes, from, length, SEED);
        }
        return hash;
    }

    /** Where a search begins in a hash table of so many slots. It uses the hash's high bits. */
    int home(int slots) {
        return home(hash(), slots);
    }

    static int home(int hash, int slots) {
        return (int) ((Integer.toUnsignedLong(hash) * slots) >>> Integer.SIZE);
    }

    public int compare(TermKey other) {
        return Arrays.compareUnsigned(bytes, from, from + length, other.bytes, other.from, other.from + other.length);
    }

    public boolean startsWith(TermKey prefix) {
        return length >= prefix.length && prefix.matches(bytes, from);
    }

    /** Whether another array has this term's bytes from {@code start} on. Terms are too short for a vectorised loop. */
    boolean matches(byte[] other, int start) {
        for (int i = 0; i < length; i++) {
            if (bytes[from + i] != other[start + i]) {
                return false;
            }
        }
        return true;
    }

    boolean matches(ByteBuffer other, int start) {
        for (int i = 0; i < length; i++) {
            if (bytes[from + i] != other.get(start + i)) {
                return false;
            }
        }
        return true;
    }

    /** See {@link Terms#isSearchOnly}. */
    boolean isSearchOnly() {
        return length > 0 && bytes[from] == Terms.SEARCH_ONLY_START;
    }

    @Override
    public String toString() {
        return new String(bytes, from, length, UTF_8);
    }

    private byte[] room(int size) {
        if (own.length < size) {
            own = new byte[size + size / 2];
        }
        return own;
    }
}
