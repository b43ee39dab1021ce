package dev.cooccur.index.segment;

import dev.cooccur.index.Terms;
import java.util.List;
import java.util.function.IntConsumer;

/** A sealed segment's terms, joined into one string in code-point order and found by binary search. */
public final class TermDictionary {
    private final String joined;
    private final int[] starts;
    private final int[] termAt;
    private final int[] positionOf;

    /**
     * Creates a dictionary.
     *
     * @param sorted distinct terms in {@link Terms#ORDER}
     * @param termAt the number of the term at each position of {@code sorted}
     */
    public TermDictionary(List<String> sorted, int[] termAt) {
        this.joined = String.join("", sorted);
        this.termAt = termAt;
        starts = new int[termAt.length + 1];
        positionOf = new int[termAt.length];
        for (int position = 0; position < termAt.length; position++) {
            starts[position + 1] = starts[position] + sorted.get(position).length();
            positionOf[termAt[position]] = position;
        }
    }

    public int size() {
        return termAt.length;
    }

    /** The number of the term that is at this position in code-point order. */
    public int termAt(int position) {
        return termAt[position];
    }

    public String term(int term) {
        return joined.substring(starts[positionOf[term]], starts[positionOf[term] + 1]);
    }

    int find(String term) {
        int position = firstAtLeast(term);
        return position < size() && compare(position, term) == 0 ? termAt[position] : Segment.ABSENT;
    }

    void forEachWithPrefix(String prefix, IntConsumer action) {
        for (int position = firstAtLeast(prefix); position < size() && startsWith(position, prefix); position++) {
            action.accept(termAt[position]);
        }
    }

    long sizeInBytes() {
        return (long) Character.BYTES * joined.length() + 3L * Integer.BYTES * size();
    }

    private boolean startsWith(int position, String prefix) {
        return starts[position + 1] - starts[position] >= prefix.length()
                && joined.startsWith(prefix, starts[position]);
    }

    private int firstAtLeast(String term) {
        int low = 0;
        int high = size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (compare(middle, term) < 0) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private int compare(int position, String term) {
        int start = starts[position];
        int length = starts[position + 1] - start;
        for (int i = 0; i < Math.min(length, term.length()); i++) {
            if (joined.charAt(start + i) != term.charAt(i)) {
                return Terms.weight(joined.charAt(start + i)) - Terms.weight(term.charAt(i));
            }
        }
        return length - term.length();
    }
}
