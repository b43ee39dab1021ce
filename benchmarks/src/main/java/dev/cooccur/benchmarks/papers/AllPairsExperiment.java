package dev.cooccur.benchmarks.papers;

import dev.cooccur.sets.Transpose;
import dev.cooccur.sets.approximate.MinHash;
import dev.cooccur.sets.exact.SetIndex;
import dev.cooccur.sets.matrix.CountMatrix;
import dev.cooccur.sets.matrix.IntersectionMatrix;
import dev.cooccur.sets.matrix.MatrixEncoding;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;

/**
 * Lahoti, Nicholson and Taneva, section 5: all pairs of terms in each of 100 random documents. Two lists that reach
 * the column's length (λ) are read from a matrix, in frame of reference unless the method is named {@code method/encoding}.
 */
final class AllPairsExperiment implements Experiment {
    private static final int DOCUMENTS = 100;
    private static final int MINHASH_HASHES = 100;
    private static final String NO_MATRIX = "no matrix";
    private static final String THRESHOLD = "lists from ";
    private static final List<String> EXACT = List.of(
            "merge",
            "binary",
            "galloping",
            "baeza-yates",
            "kernel",
            BitsetsOrKernel.NAME,
            "skipper",
            "lookup",
            "rangroupscan-2",
            "bstl",
            "bit",
            "hash",
            Roaring.NAME,
            "ultimate");
    private static final List<String> ENCODINGS = List.of("ultimate/plain", "ultimate/dac", "ultimate/snappy");

    @Override
    public String title() {
        return "Lahoti, Nicholson and Taneva, all pairs of terms in 100 documents";
    }

    @Override
    public List<Column> columns(TermLists corpus) {
        int[][] documents = corpus.documents();
        List<int[]> pairs = new ArrayList<>();
        new Random(SEED)
                .ints(0, documents.length)
                .distinct()
                .limit(Math.min(DOCUMENTS, documents.length))
                .forEach(document -> addPairs(documents[document], pairs));
        Workload workload = Workload.ofPairs(documents.length, corpus.postings(), pairs);
        return List.of(
                new Column(NO_MATRIX, workload, concat(EXACT, List.of("minhash"))),
                new Column(THRESHOLD + 3200, workload, concat(List.of("ultimate"), ENCODINGS)),
                new Column(THRESHOLD + 800, workload, concat(List.of("ultimate"), ENCODINGS)),
                new Column(THRESHOLD + 200, workload, concat(EXACT, ENCODINGS)));
    }

    private static void addPairs(int[] terms, List<int[]> pairs) {
        for (int i = 0; i < terms.length; i++) {
            for (int j = i + 1; j < terms.length; j++) {
                pairs.add(new int[] {terms[i], terms[j]});
            }
        }
    }

    private static List<String> concat(List<String> first, List<String> second) {
        return Stream.concat(first.stream(), second.stream()).toList();
    }

    @Override
    public Trial prepare(String label, Workload workload, String method) {
        if (method.equals("minhash")) {
            MinHash minHash = new MinHash(MINHASH_HASHES);
            MinHash.Signature[] sets =
                    Arrays.stream(workload.sets()).map(minHash::prepare).toArray(MinHash.Signature[]::new);
            return PairTrial.estimate(workload, (i, j) -> (int) Math.round(minHash.estimate(sets[i], sets[j])));
        }
        String[] parts = method.split("/", 2);
        SetIndex index = method.equals(BitsetsOrKernel.NAME)
                ? new BitsetsOrKernel(workload)
                : Roaring.orLibraryMethod(parts[0]).index(workload.sets());
        if (label.equals(NO_MATRIX)) {
            return PairTrial.exact(workload, index::count, PairTrial.space(workload, index.sizeInBytes()));
        }
        MatrixEncoding encoding = parts.length == 1
                ? MatrixEncoding.FRAME_OF_REFERENCE
                : MatrixEncoding.valueOf(parts[1].toUpperCase(Locale.ROOT));
        int large = TermLists.reaching(workload.sets(), Integer.parseInt(label.substring(THRESHOLD.length())));
        CountMatrix matrix = encoding.encode(matrix(workload, large));
        return PairTrial.exact(
                workload,
                (i, j) -> i < large && j < large ? matrix.get(i, j) : index.count(i, j),
                PairTrial.space(workload, index.sizeInBytes() + matrix.sizeInBytes()));
    }

    private static IntersectionMatrix matrix(Workload workload, int large) {
        int[][] documents = Transpose.of(Arrays.copyOf(workload.sets(), large), workload.universe());
        int[] starts = new int[documents.length + 1];
        for (int document = 0; document < documents.length; document++) {
            starts[document + 1] = starts[document] + documents[document].length;
        }
        int[] terms = Arrays.stream(documents).flatMapToInt(Arrays::stream).toArray();
        return IntersectionMatrix.build(starts, terms, documents.length, large);
    }
}
