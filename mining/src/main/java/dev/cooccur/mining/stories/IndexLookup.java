package dev.cooccur.mining.stories;

import dev.cooccur.index.Window;
import java.util.List;

/** What the detector asks of the index about the few bursts that are about to become stories. */
interface IndexLookup {
    /** The number of words in each document, stop words included. */
    int[] wordCounts(List<Place> documents);

    /** For each window, the number of the stream's documents that have all the terms. */
    long[] count(List<String> terms, List<Window> windows);
}
