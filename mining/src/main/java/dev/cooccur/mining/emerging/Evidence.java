package dev.cooccur.mining.emerging;

import dev.cooccur.index.segment.PackedLists;
import dev.cooccur.mining.Instances;
import dev.cooccur.mining.Selection;
import dev.cooccur.sets.Intersections;
import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The window's documents that hold emerging pairs, gathered from all instances and numbered in a row. */
final class Evidence {
    private static final int EXAMPLES = 3;

    /** Feeds repeat themselves, so more are read than shown. */
    private static final int EXAMPLES_READ = 8;

    private final Instances instances;
    private final Selection window;
    private final FoundPairs pairs;
    private final int[] placeOfGroup;
    private final PackedLists postings;
    private final IntArrayList instanceOf = new IntArrayList();
    private final IntArrayList ordinals = new IntArrayList();
    private final LongArrayList times = new LongArrayList();

    Evidence(Instances instances, Selection window, FoundPairs pairs) {
        this.instances = instances;
        this.window = window;
        this.pairs = pairs;
        placeOfGroup = new int[pairs.groups().size()];
        HoldersStep step = holdersStep();
        IntArrayList starts = IntArrayList.of(0);
        IntArrayList values = new IntArrayList();
        List<HoldersStep.Holders> parts = instances.ask(step);
        for (int instance = 0; instance < parts.size(); instance++) {
            HoldersStep.Holders part = parts.get(instance);
            for (int document = 0; document < part.ordinals().length; document++) {
                starts.add(values.size() + part.terms().starts()[document + 1]);
                instanceOf.add(instance);
                ordinals.add(part.ordinals()[document]);
                times.add(part.times()[document]);
            }
            values.addElements(values.size(), part.terms().values());
        }
        postings = new PackedLists(starts.toIntArray(), values.elements())
                .transpose(step.terms().size());
    }

    int documents() {
        return times.size();
    }

    /** The documents that hold a pair, ascending. */
    int[] holders(int pair) {
        int x = placeOfGroup[pairs.first(pair)];
        int y = placeOfGroup[pairs.second(pair)];
        int[] starts = postings.starts();
        int[] values = postings.values();
        int[] shared = new int[postings.length(x)];
        return Arrays.copyOf(
                shared, Intersections.list(values, starts[x], starts[x + 1], values, starts[y], starts[y + 1], shared));
    }

    /** For each list of pairs, a few documents with different texts that hold the most of them. */
    List<List<Story.Example>> examples(List<IntList> stories) {
        List<int[]> chosen = stories.stream().map(this::bestExamples).toList();
        int[] asked = chosen.stream()
                .flatMapToInt(Arrays::stream)
                .map(ordinals::getInt)
                .sorted()
                .distinct()
                .toArray();
        List<ExamplesStep.Examples> read = instances.ask(new ExamplesStep(window, asked));
        List<List<Story.Example>> examples = new ArrayList<>();
        for (int[] documents : chosen) {
            Map<String, Story.Example> byText = new LinkedHashMap<>();
            for (int document : documents) {
                Story.Example example = read.get(instanceOf.getInt(document))
                        .examples()
                        .get(Arrays.binarySearch(asked, ordinals.getInt(document)));
                byText.putIfAbsent(example.text(), example);
            }
            examples.add(byText.values().stream().limit(EXAMPLES).toList());
        }
        return examples;
    }

    /** By the summed scores of the pairs that they hold, then newest first. */
    private int[] bestExamples(IntList story) {
        Int2DoubleOpenHashMap weights = new Int2DoubleOpenHashMap();
        story.forEach(pair -> {
            double score = pairs.score(pair);
            Arrays.stream(holders(pair)).forEach(document -> weights.addTo(document, score));
        });
        int[] documents = weights.keySet().toIntArray();
        IntArrays.quickSort(documents, (left, right) -> {
            int order = Double.compare(weights.get(right), weights.get(left));
            return order != 0 ? order : Long.compare(times.getLong(right), times.getLong(left));
        });
        return Arrays.copyOf(documents, Math.min(documents.length, EXAMPLES_READ));
    }

    /** Asks for the groups that are in some pair, and notes their places in that list. */
    private HoldersStep holdersStep() {
        boolean[] paired = new boolean[placeOfGroup.length];
        for (int pair = 0; pair < pairs.size(); pair++) {
            paired[pairs.first(pair)] = true;
            paired[pairs.second(pair)] = true;
        }
        List<TermGroup> groups = new ArrayList<>();
        for (int group = 0; group < paired.length; group++) {
            if (paired[group]) {
                placeOfGroup[group] = groups.size();
                groups.add(pairs.groups().get(group));
            }
        }
        boolean[] rarer = new boolean[groups.size()];
        boolean[] doubled = new boolean[groups.size()];
        for (int pair = 0; pair < pairs.size(); pair++) {
            rarer[placeOfGroup[pairs.first(pair)]] = true;
            doubled[placeOfGroup[pairs.first(pair)]] |= pairs.first(pair) == pairs.second(pair);
        }
        return new HoldersStep(window, TermGroup.representatives(groups), rarer, doubled);
    }
}
