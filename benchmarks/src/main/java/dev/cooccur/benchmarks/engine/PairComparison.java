package dev.cooccur.benchmarks.engine;

import dev.cooccur.sets.exact.SortedArrays;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntBinaryOperator;
import java.util.function.LongSupplier;
import org.roaringbitmap.RoaringBitmap;

/**
 * Lahoti's workload: all pairs of the terms of 100 random documents. The engine also looks each term up in each of its
 * segments; the peers are handed one list for each term.
 */
record PairComparison(PlainIndex index, Engine engine, Stopwatch stopwatch, PrintWriter out) {
    private static final int DOCUMENTS = 100;

    void run() {
        int[] sample = new Random(1).ints(DOCUMENTS, 0, index.times.length).toArray();
        List<List<String>> terms =
                Arrays.stream(sample).mapToObj(index::termsOf).toList();
        RoaringBitmap[] bitmaps = new RoaringBitmap[index.terms.length];
        Arrays.setAll(bitmaps, term -> {
            RoaringBitmap bitmap = RoaringBitmap.bitmapOf(index.postings[term]);
            bitmap.runOptimize();
            return bitmap;
        });
        List<LongSupplier> passes = List.of(
                () -> terms.stream().mapToLong(engine::sumOfPairs).sum(),
                () -> sum(sample, (a, b) -> RoaringBitmap.andCardinality(bitmaps[a], bitmaps[b])),
                () -> sum(sample, (a, b) -> SortedArrays.MERGE.intersect(index.postings[a], index.postings[b], null)));
        if (passes.stream().mapToLong(LongSupplier::getAsLong).distinct().count() > 1) {
            throw new IllegalStateException("the pair counts disagree");
        }
        double[] micros = stopwatch.time(passes);
        long pairs = terms.stream()
                .mapToLong(each -> each.size() * (each.size() - 1L) / 2)
                .sum();
        out.println("| Pairs | Engine | RoaringBitmap | Linear merge |");
        out.println("|---:|---:|---:|---:|");
        out.printf(
                "| %s | %s | %s | %s |%n",
                Figures.of((double) pairs),
                Figures.of(micros[0] / (double) pairs),
                Figures.against(micros[1] / (double) pairs, micros[0] / (double) pairs),
                Figures.against(micros[2] / (double) pairs, micros[0] / (double) pairs));
    }

    private long sum(int[] sample, IntBinaryOperator count) {
        long sum = 0;
        for (int document : sample) {
            int[] terms = index.documents[document];
            for (int i = 0; i < terms.length; i++) {
                sum += index.postings[terms[i]].length;
                for (int j = 0; j < i; j++) {
                    sum += count.applyAsInt(terms[i], terms[j]);
                }
            }
        }
        return sum;
    }
}
