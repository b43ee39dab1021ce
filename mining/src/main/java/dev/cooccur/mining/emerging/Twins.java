package dev.cooccur.mining.emerging;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Finds the terms that are in just the same documents, by partition refinement: all start in one class, and each
 * document splits every class into the terms that it holds and the others. Its memory is a few numbers for each term.
 */
final class Twins {
    private final int[] classOf;
    private final int[] sizes;

    /** By class, the class that takes its terms that the current document holds, or 0 if there is none yet. */
    private final int[] splitTo;

    private final IntArrayList split = new IntArrayList();
    private final IntArrayList unused = new IntArrayList();

    Twins(int terms) {
        classOf = new int[terms];
        // In the middle of a document, each class may stand beside the one that it is being emptied into.
        sizes = new int[2 * terms + 2];
        splitTo = new int[sizes.length];
        Arrays.fill(classOf, 1);
        sizes[1] = terms;
        IntStream.range(2, sizes.length).forEach(unused::add);
    }

    void addDocument(IntList terms) {
        for (int i = 0; i < terms.size(); i++) {
            int term = terms.getInt(i);
            int old = classOf[term];
            if (splitTo[old] == 0) {
                splitTo[old] = unused.popInt();
                split.add(old);
            }
            sizes[old]--;
            classOf[term] = splitTo[old];
            sizes[classOf[term]]++;
        }
        while (!split.isEmpty()) {
            int old = split.popInt();
            splitTo[old] = 0;
            if (sizes[old] == 0) {
                unused.add(old);
            }
        }
    }

    /** For each term, the first one that is in the same documents. */
    int[] firstTwins() {
        int[] firstOfClass = new int[sizes.length];
        for (int term = classOf.length - 1; term >= 0; term--) {
            firstOfClass[classOf[term]] = term;
        }
        return Arrays.stream(classOf).map(of -> firstOfClass[of]).toArray();
    }
}
