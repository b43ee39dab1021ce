package dev.cooccur.index.segment;

import dev.cooccur.index.Terms;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/** Builds one sealed segment from the chosen documents of others. Sealing, merging and purging are all this. */
public final class SegmentBuilder {
    private final LongArrayList times = new LongArrayList();
    private final IntArrayList starts = IntArrayList.of(0);
    private final IntArrayList documentTerms = new IntArrayList();

    // Terms have provisional numbers, in order of appearance, until their frequencies are known.
    private final Object2IntOpenHashMap<String> provisional = new Object2IntOpenHashMap<>();
    private final List<String> terms = new ArrayList<>();

    /**
     * A new segment.
     *
     * @param origins for each of its documents, how many had been added before it
     */
    public record Built(SealedSegment segment, int[] origins) {}

    /** Adds the documents of {@code source} that {@code keep} accepts, in the order of their numbers. */
    public void add(Segment source, IntPredicate keep) {
        int[] renumbered = new int[source.terms()];
        Arrays.fill(renumbered, Segment.ABSENT);
        int[] sourceStarts = source.forward().starts();
        int[] sourceTerms = source.forward().values();
        documentTerms.ensureCapacity(documentTerms.size() + sourceStarts[source.documents()]);
        // A source repeats no term, so only earlier sources are searched, and a seal hashes nothing.
        for (int term = provisional.size(); term < terms.size(); term++) {
            provisional.put(terms.get(term), term);
        }
        for (int document = 0; document < source.documents(); document++) {
            if (!keep.test(document)) {
                continue;
            }
            for (int i = sourceStarts[document]; i < sourceStarts[document + 1]; i++) {
                int term = sourceTerms[i];
                if (renumbered[term] == Segment.ABSENT) {
                    renumbered[term] = provisionalNumber(source.term(term));
                }
                documentTerms.add(renumbered[term]);
            }
            starts.add(documentTerms.size());
            times.add(source.time(document));
        }
    }

    /** The total number of terms in the documents added so far. */
    public int postings() {
        return documentTerms.size();
    }

    public boolean isEmpty() {
        return times.isEmpty();
    }

    /** Builds the segment, which must have a document. Equal times keep the order in which they were added. */
    public Built build() {
        int[] origins = identity(times.size());
        long[] addedTimes = times.elements();
        IntArrays.mergeSort(origins, (left, right) -> Long.compare(addedTimes[left], addedTimes[right]));
        long[] sortedTimes = new long[origins.length];
        Arrays.setAll(sortedTimes, document -> addedTimes[origins[document]]);

        int[] frequencies = new int[terms.size()];
        documentTerms.forEach((int term) -> frequencies[term]++);
        int[] finalNumbers = byDescendingFrequency(frequencies);

        PackedLists postings = invert(origins, frequencies, finalNumbers);
        PackedLists forward = postings.transpose(origins.length);
        LargeLists largeLists = LargeLists.build(postings, forward);
        // Filters and matrix together take no more than the postings as 32-bit integers.
        long filterBytes = (long) Integer.BYTES * postings.values().length - largeLists.sizeInBytes();
        SealedSegment segment = new SealedSegment(
                sortedTimes,
                dictionary(finalNumbers),
                postings,
                forward,
                TermFilters.build(postings, origins.length, filterBytes),
                largeLists);
        return new Built(segment, origins);
    }

    private int provisionalNumber(String term) {
        int number = provisional.isEmpty() ? Segment.ABSENT : provisional.getOrDefault(term, Segment.ABSENT);
        if (number == Segment.ABSENT) {
            number = terms.size();
            terms.add(term);
        }
        return number;
    }

    private static int[] byDescendingFrequency(int[] frequencies) {
        long[] keys = new long[frequencies.length];
        Arrays.setAll(keys, term -> ((long) -frequencies[term] << Integer.SIZE) | term);
        Arrays.sort(keys);
        int[] finalNumbers = new int[keys.length];
        for (int rank = 0; rank < keys.length; rank++) {
            finalNumbers[(int) keys[rank]] = rank;
        }
        return finalNumbers;
    }

    private PackedLists invert(int[] origins, int[] frequencies, int[] finalNumbers) {
        int[] listStarts = new int[frequencies.length + 1];
        for (int term = 0; term < frequencies.length; term++) {
            listStarts[finalNumbers[term] + 1] = frequencies[term];
        }
        for (int term = 0; term < frequencies.length; term++) {
            listStarts[term + 1] += listStarts[term];
        }
        int[] next = new int[frequencies.length];
        Arrays.setAll(next, term -> listStarts[finalNumbers[term]]);
        int[] documents = new int[documentTerms.size()];
        int[] added = documentTerms.elements();
        for (int document = 0; document < origins.length; document++) {
            int end = starts.getInt(origins[document] + 1);
            for (int i = starts.getInt(origins[document]); i < end; i++) {
                documents[next[added[i]]++] = document;
            }
        }
        return new PackedLists(listStarts, documents);
    }

    private TermDictionary dictionary(int[] finalNumbers) {
        // Most comparisons end in this one array, where following two strings would miss the processor's cache.
        long[] heads = new long[terms.size()];
        Arrays.setAll(heads, term -> head(terms.get(term)));
        int[] order = identity(terms.size());
        IntArrays.quickSort(
                order,
                (left, right) -> heads[left] == heads[right]
                        ? Terms.ORDER.compare(terms.get(left), terms.get(right))
                        : Long.compareUnsigned(heads[left], heads[right]));
        List<String> sorted = new ArrayList<>(order.length);
        int[] termAt = new int[order.length];
        for (int position = 0; position < order.length; position++) {
            sorted.add(terms.get(order[position]));
            termAt[position] = finalNumbers[order[position]];
        }
        return new TermDictionary(sorted, termAt);
    }

    /** A term's first four characters as an unsigned number, whose order never contradicts {@link Terms#ORDER}. */
    private static long head(String term) {
        long head = 0;
        for (int i = 0; i < Long.BYTES / Character.BYTES; i++) {
            head = (head << Character.SIZE) | (i < term.length() ? Terms.weight(term.charAt(i)) : 0);
        }
        return head;
    }

    private static int[] identity(int size) {
        int[] numbers = new int[size];
        Arrays.setAll(numbers, i -> i);
        return numbers;
    }
}
