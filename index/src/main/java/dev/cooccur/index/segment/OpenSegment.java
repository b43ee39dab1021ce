package dev.cooccur.index.segment;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The segment that grows with each document. One thread adds; queries read {@link #prefix prefixes} of it.
 *
 * <p>Everything here is only appended to, and arrays grow by copying, so a prefix needs no copy and no lock: it
 * remembers how many documents and terms there were and ignores the rest.
 */
public final class OpenSegment {
    private final long[] times;
    private final int[] forwardStarts;
    private final Map<String, OpenTerm> dictionary = new ConcurrentHashMap<>();
    private int[] forwardTerms = new int[1024];
    private OpenTerm[] byNumber = new OpenTerm[256];
    private int documents;
    private int terms;

    /** Queries extend these, so indexing never waits for a vocabulary. */
    private @Nullable SharedNumbers numbers;

    public OpenSegment(int capacity) {
        times = new long[capacity];
        forwardStarts = new int[capacity + 1];
    }

    /** Adds a document to a segment that is not full. */
    public void add(long time, List<String> documentTerms) {
        int end = postings();
        if (end + documentTerms.size() > forwardTerms.length) {
            forwardTerms = Arrays.copyOf(forwardTerms, 2 * (end + documentTerms.size()));
        }
        for (String text : documentTerms) {
            OpenTerm term = dictionary.get(text);
            if (term == null) {
                term = newTerm(text);
            }
            if (term.append(documents, times.length)) {
                forwardTerms[end++] = term.number;
            }
        }
        times[documents] = time;
        forwardStarts[++documents] = end;
    }

    public int documents() {
        return documents;
    }

    public int postings() {
        return forwardStarts[documents];
    }

    public boolean isFull() {
        return documents == times.length;
    }

    /** The documents added so far, for any thread to read once the result is safely published. */
    public OpenPrefix prefix() {
        return new OpenPrefix(this, documents, terms, times, byNumber, new PackedLists(forwardStarts, forwardTerms));
    }

    @Nullable
    OpenTerm find(String text) {
        return dictionary.get(text);
    }

    synchronized SharedNumbers sharedNumbers(OpenPrefix prefix, Vocabulary vocabulary) {
        numbers = numbers != null && numbers.belongsTo(vocabulary)
                ? numbers.extend(prefix, vocabulary)
                : SharedNumbers.of(prefix, vocabulary);
        return numbers.limit(prefix.terms());
    }

    private OpenTerm newTerm(String text) {
        if (terms == byNumber.length) {
            byNumber = Arrays.copyOf(byNumber, 2 * terms);
        }
        OpenTerm term = new OpenTerm(text, terms);
        byNumber[terms++] = term;
        dictionary.put(text, term);
        return term;
    }
}
