package dev.cooccur.mining.top;

import dev.cooccur.index.segment.DocList;
import dev.cooccur.index.segment.Segment;
import dev.cooccur.index.segment.TermGatherer;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * Counts the terms of some documents from their forward lists, by the segment's own numbers. It belongs to one thread,
 * which shares a large count with a second one if that is free.
 *
 * <p>Both take blocks of documents from one queue. So the caller never waits for a thread that has not begun, and at
 * most for one block if it has.
 */
final class ForwardCounter {
    /** Waking a thread takes about as long as counting a tenth of this. */
    private static final int MIN_SHARED_POSTINGS = 1 << 15;

    private static final int POSTINGS_PER_BLOCK = 1 << 12;

    private final TermGatherer gatherer = new TermGatherer();
    private final TermGatherer assistantGatherer = new TermGatherer();
    private int[] assistantCounts = new int[0];

    TermGatherer gatherer() {
        return gatherer;
    }

    long sizeInBytes() {
        return (long) Integer.BYTES * assistantCounts.length;
    }

    /** Adds {@code step} to {@code counts[t]} for each of the documents that holds the term {@code t}. */
    void add(Segment segment, DocList documents, int[] counts, int step, Executor assistants) {
        long postings = (long) documents.size() * segment.forwardPostings() / segment.documents();
        Blocks blocks = new Blocks(segment, documents, step, documents.size() / (1 + postings / POSTINGS_PER_BLOCK));
        // The second thread's counts must be cleared and added up, which costs a little for each term of the segment.
        if (postings < Math.max(MIN_SHARED_POSTINGS, segment.terms() / 2)) {
            blocks.count(gatherer, counts);
            return;
        }
        if (assistantCounts.length < segment.terms()) {
            assistantCounts = new int[segment.terms()];
        }
        int[] theirs = assistantCounts;
        AtomicBoolean claimed = new AtomicBoolean();
        CompletableFuture<Void> assistance = CompletableFuture.runAsync(
                () -> {
                    if (!claimed.getAndSet(true)) {
                        Arrays.fill(theirs, 0, segment.terms(), 0);
                        blocks.count(assistantGatherer, theirs);
                    }
                },
                assistants);
        try {
            blocks.count(gatherer, counts);
        } finally {
            // Also after a failure, since the next query takes over the arrays.
            if (claimed.getAndSet(true)) {
                await(assistance);
                for (int term = 0, terms = segment.terms(); term < terms; term++) {
                    counts[term] += theirs[term];
                }
            }
        }
    }

    private static void await(CompletableFuture<Void> assistance) {
        try {
            assistance.join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e;
        }
    }

    /** The documents that are still to be counted. */
    private static final class Blocks {
        private final Segment segment;
        private final DocList documents;
        private final int step;
        private final int length;
        private final AtomicInteger next;

        Blocks(Segment segment, DocList documents, int step, long length) {
            this.segment = segment;
            this.documents = documents;
            this.step = step;
            this.length = (int) Math.max(1, length);
            this.next = new AtomicInteger(documents.from());
        }

        void count(TermGatherer gatherer, int[] counts) {
            int added = step;
            TermGatherer.Sink sink = (terms, filled) -> {
                for (int i = 0; i < filled; i++) {
                    counts[terms[i]] += added;
                }
            };
            for (int from = next.getAndAdd(length); from < documents.to(); from = next.getAndAdd(length)) {
                int to = Math.min(documents.to(), from + length);
                gatherer.gather(segment, new DocList(documents.values(), from, to), sink);
            }
        }
    }
}
