package dev.cooccur.mining.emerging;

import dev.cooccur.index.Deadline;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Divides emerging pairs into stories. Two pairs are linked if they share a term that surges by itself, or if more than
 * half of the documents of one also hold the other. A story is what those links connect.
 *
 * <p>Comparing the documents of all pairs would take the square of their number. Pairs are taken strongest first, and
 * two limits keep the work linear; both bind only where a crowd of pairs is already one story.
 */
final class Clustering {
    /** Past this many pairs of a story, those that a surging term ties to it are not compared by their documents. */
    private static final int COMPARED_PER_STORY = 1_000;

    /** A document leads to this many different sets of documents, and to any that was linked with none. */
    private static final int SETS_PER_DOCUMENT = 32;

    private final FoundPairs pairs;

    /** A union-find forest over pairs, in which a story's root is its strongest pair. */
    private final int[] parents;

    // The sets of documents that later pairs are compared with.
    private final IntArrayList pairOfSet = new IntArrayList();
    private final IntArrayList sizeOfSet = new IntArrayList();
    private final IntArrayList sharedWithSet = new IntArrayList();
    private final IntArrayList[] setsOfDocument;

    private Clustering(FoundPairs pairs, int documents) {
        this.pairs = pairs;
        parents = IntStream.range(0, pairs.size()).toArray();
        setsOfDocument = new IntArrayList[documents];
        Arrays.setAll(setsOfDocument, document -> new IntArrayList());
    }

    /** The stories, strongest first, each as its pairs, strongest first. */
    static List<IntList> stories(FoundPairs pairs, Evidence evidence, Deadline deadline) {
        Clustering clustering = new Clustering(pairs, evidence.documents());
        clustering.linkBySurgingTerms();
        Int2IntOpenHashMap compared = new Int2IntOpenHashMap();
        int[] roots = IntStream.range(0, pairs.size()).map(clustering::root).toArray();
        for (int pair = 0; pair < roots.length; pair++) {
            if (roots[pair] == pair || compared.addTo(roots[pair], 1) < COMPARED_PER_STORY) {
                deadline.check();
                clustering.linkByDocuments(pair, evidence.holders(pair));
            }
        }
        Int2ObjectMap<IntList> stories = new Int2ObjectLinkedOpenHashMap<>();
        for (int pair = 0; pair < roots.length; pair++) {
            stories.computeIfAbsent(clustering.root(pair), root -> new IntArrayList())
                    .add(pair);
        }
        return List.copyOf(stories.values());
    }

    private void linkBySurgingTerms() {
        int[] strongestWith = new int[pairs.groups().size()];
        for (int pair = pairs.size() - 1; pair >= 0; pair--) {
            strongestWith[pairs.first(pair)] = pair;
            strongestWith[pairs.second(pair)] = pair;
        }
        boolean[] surging = new boolean[strongestWith.length];
        for (int group = 0; group < surging.length; group++) {
            surging[group] = pairs.surges(group);
        }
        for (int pair = 0; pair < pairs.size(); pair++) {
            for (int group : new int[] {pairs.first(pair), pairs.second(pair)}) {
                if (surging[group]) {
                    link(pair, strongestWith[group]);
                }
            }
        }
    }

    private void linkByDocuments(int pair, int[] documents) {
        int[] shared = sharedWithSet.elements();
        IntArrayList met = new IntArrayList();
        for (int document : documents) {
            IntArrayList sets = setsOfDocument[document];
            for (int i = 0; i < sets.size(); i++) {
                if (shared[sets.getInt(i)]++ == 0) {
                    met.add(sets.getInt(i));
                }
            }
        }
        boolean linked = false;
        boolean known = false;
        for (int i = 0; i < met.size(); i++) {
            int set = met.getInt(i);
            if (2L * shared[set] > Math.min(documents.length, sizeOfSet.getInt(set))) {
                link(pair, pairOfSet.getInt(set));
                linked = true;
                known |= shared[set] == documents.length && documents.length == sizeOfSet.getInt(set);
            }
            shared[set] = 0;
        }
        if (!known) {
            remember(pair, documents, linked);
        }
    }

    private void remember(int pair, int[] documents, boolean linked) {
        for (int document : documents) {
            if (!linked || setsOfDocument[document].size() < SETS_PER_DOCUMENT) {
                setsOfDocument[document].add(pairOfSet.size());
            }
        }
        pairOfSet.add(pair);
        sizeOfSet.add(documents.length);
        sharedWithSet.add(0);
    }

    private void link(int one, int other) {
        int left = root(one);
        int right = root(other);
        parents[Math.max(left, right)] = Math.min(left, right);
    }

    private int root(int pair) {
        int node = pair;
        while (parents[node] != node) {
            parents[node] = parents[parents[node]];
            node = parents[node];
        }
        return node;
    }
}
