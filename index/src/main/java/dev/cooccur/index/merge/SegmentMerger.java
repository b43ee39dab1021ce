package dev.cooccur.index.merge;

import dev.cooccur.index.segment.DocList;
import dev.cooccur.index.segment.InvertedLists;
import dev.cooccur.index.segment.Segment;
import dev.cooccur.index.segment.SegmentSize;
import dev.cooccur.index.segment.TermKey;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.objects.ObjectHeapPriorityQueue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * Makes the lists of one segment from the chosen documents of others, by one pass over their sorted dictionaries.
 * Sealing, merging and purging are all this.
 */
public final class SegmentMerger {
    private static final int DROPPED = -1;

    private final LongArrayList times = new LongArrayList();
    private final List<Input> inputs = new ArrayList<>();

    /**
     * The new lists.
     *
     * @param origins for each of their documents, how many had been kept before it
     */
    public record Merged(InvertedLists lists, int[] origins) {}

    /** A source, at one of its terms. */
    private static final class Input {
        final int rank;
        final Segment segment;
        final int[] newNumbers;
        final int[] terms;
        final TermKey key = new TermKey();
        int position = -1;

        Input(int rank, Segment segment) {
            this.rank = rank;
            this.segment = segment;
            this.newNumbers = new int[segment.documents()];
            this.terms = segment.termsInOrder();
        }

        boolean next() {
            if (++position == terms.length) {
                return false;
            }
            segment.readTerm(terms[position], key);
            return true;
        }

        /** Earlier sources go first, so that documents which arrived in time order need no sorting. */
        int compare(Input other) {
            int order = key.compare(other.key);
            return order != 0 ? order : rank - other.rank;
        }
    }

    /** Adds the documents of {@code source} that {@code keep} accepts. It asks in the order of their numbers. */
    public void add(Segment source, IntPredicate keep) {
        Input input = new Input(inputs.size(), source);
        for (int document = 0; document < source.documents(); document++) {
            boolean kept = keep.test(document);
            input.newNumbers[document] = kept ? times.size() : DROPPED;
            if (kept) {
                times.add(source.time(document));
            }
        }
        inputs.add(input);
    }

    public boolean isEmpty() {
        return times.isEmpty();
    }

    /**
     * Merges, once. Documents of equal times keep the order in which they were added.
     *
     * @param atMost the size of all sources together
     */
    public Merged merge(SegmentSize atMost) {
        int[] origins = new int[times.size()];
        Arrays.setAll(origins, document -> document);
        IntArrays.mergeSort(origins, (left, right) -> Long.compare(times.getLong(left), times.getLong(right)));
        long[] sortedTimes = new long[origins.length];
        int[] byTime = new int[origins.length];
        for (int document = 0; document < origins.length; document++) {
            sortedTimes[document] = times.getLong(origins[document]);
            byTime[origins[document]] = document;
        }
        ObjectHeapPriorityQueue<Input> queue = new ObjectHeapPriorityQueue<>(Input::compare);
        for (Input input : inputs) {
            int[] numbers = input.newNumbers;
            Arrays.setAll(numbers, document -> numbers[document] == DROPPED ? DROPPED : byTime[numbers[document]]);
            if (input.next()) {
                queue.enqueue(input);
            }
        }
        InvertedLists lists = new InvertedLists(sortedTimes, atMost);
        TermKey term = new TermKey();
        while (!queue.isEmpty()) {
            Input first = queue.first();
            first.segment.readTerm(first.terms[first.position], term);
            do {
                takeFirst(queue, lists);
            } while (!queue.isEmpty() && queue.first().key.compare(term) == 0);
            lists.endTerm(term);
        }
        inputs.clear();
        return new Merged(lists, origins);
    }

    private static void takeFirst(ObjectHeapPriorityQueue<Input> queue, InvertedLists lists) {
        Input input = queue.first();
        DocList postings = input.segment.postings(input.terms[input.position]);
        for (int i = 0; i < postings.size(); i++) {
            int document = input.newNumbers[postings.get(i)];
            if (document != DROPPED) {
                lists.addPosting(document);
            }
        }
        if (input.next()) {
            queue.changed();
        } else {
            queue.dequeue();
        }
    }
}
