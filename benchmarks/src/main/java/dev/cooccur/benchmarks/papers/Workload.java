package dev.cooccur.benchmarks.papers;

import dev.cooccur.sets.Buffers;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * Sets, queries about them, and the right answers. It is made once and passed to each forked JVM in a scratch file.
 *
 * @param universe the sets' values lie in {@code [0, universe)}
 */
record Workload(int universe, int[][] sets, int[][] queries, int[][] answers) {
    /** Each query names two sets, and its answer is their overlap, found by none of the methods being measured. */
    static Workload ofPairs(int universe, int[][] sets, List<int[]> pairs) {
        BitSet[] members = new BitSet[sets.length];
        int[][] answers = new int[pairs.size()][];
        for (int query = 0; query < answers.length; query++) {
            int first = Math.min(pairs.get(query)[0], pairs.get(query)[1]);
            int second = Math.max(pairs.get(query)[0], pairs.get(query)[1]);
            if (members[first] == null) {
                members[first] = members(sets[first]);
            }
            answers[query] = new int[] {overlap(members[first], sets[second])};
        }
        return new Workload(universe, sets, pairs.toArray(int[][]::new), answers);
    }

    static BitSet members(int[] set) {
        BitSet members = new BitSet();
        Arrays.stream(set).forEach(members::set);
        return members;
    }

    static int overlap(BitSet members, int[] set) {
        return (int) Arrays.stream(set).filter(members::get).count();
    }

    /** Returns the size of the sets as 32-bit integers. */
    long plainBytes() {
        return Arrays.stream(sets).mapToLong(set -> set.length).sum() * Integer.BYTES;
    }

    void write(Path file) throws IOException {
        List<int[][]> parts = List.of(sets, queries, answers);
        long ints = parts.stream()
                .flatMap(Arrays::stream)
                .mapToLong(list -> 1L + list.length)
                .sum();
        ByteBuffer out = ByteBuffer.allocate(Math.toIntExact((1 + parts.size() + ints) * Integer.BYTES));
        out.putInt(universe);
        for (int[][] part : parts) {
            out.putInt(part.length);
            for (int[] list : part) {
                Buffers.putInts(out.putInt(list.length), list);
            }
        }
        Files.write(file, out.array());
    }

    static Workload read(Path file) throws IOException {
        ByteBuffer in = ByteBuffer.wrap(Files.readAllBytes(file));
        return new Workload(in.getInt(), readLists(in), readLists(in), readLists(in));
    }

    private static int[][] readLists(ByteBuffer in) {
        int[][] lists = new int[in.getInt()][];
        Arrays.setAll(lists, unused -> Buffers.getInts(in, in.getInt()));
        return lists;
    }
}
