package dev.cooccur.benchmarks.engine;

import dev.cooccur.mining.top.Explain;
import dev.cooccur.mining.top.Plan;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.LongSupplier;

/** The table of top-100 queries: each plan beside the peers, for each kind and size of question. */
record TopComparison(PlainIndex index, Engine engine, Contender lucene, Stopwatch stopwatch, PrintWriter out) {
    private static final int[] SIZES = {100, 1_000, 10_000, 100_000};
    private static final int WARM_UP_FACTOR = 5;
    private static final String LUCENE = "Lucene";
    private static final String BASELINE = "baseline";

    void run() {
        out.println(
                "| Query | Hits | `auto` | `forward` | `matrix` | `filter` | Skipped, `auto` | Skipped, `filter` | Lucene | Baseline |");
        out.println("|---|---:|---:|---:|---:|---:|---:|---:|---:|---:|");
        Questions questions = new Questions(index);
        warmUp(questions);
        rows("term", questions::oneTerm);
        rows("OR, cut", questions::either);
        rows("AND, cut", questions::both);
        rows("prefix", questions::prefix);
    }

    /** Has the compiler see every kind of question, for the engine and for Lucene alike, before any is timed. */
    private void warmUp(Questions questions) {
        List<Question> mix = new ArrayList<>(questions.oneTerm(SIZES[0]));
        mix.addAll(questions.either(SIZES[0]));
        mix.addAll(questions.both(SIZES[1]));
        mix.add(questions.oneTerm(SIZES[SIZES.length - 1]).get(0));
        new Stopwatch(stopwatch.turn().multipliedBy(WARM_UP_FACTOR))
                .time(List.of(pass(engine.with(Plan.AUTO), mix), pass(lucene, mix)));
    }

    private static LongSupplier pass(Contender contender, List<Question> questions) {
        return () -> {
            long checksum = 0;
            for (Question question : questions) {
                for (Contender.Counted entry : contender.top(question)) {
                    checksum += entry.count() + entry.term().length();
                }
            }
            return checksum;
        };
    }

    private void rows(String kind, IntFunction<List<Question>> ofSize) {
        List<Question> previous = List.of();
        for (int size : SIZES) {
            List<Question> questions = ofSize.apply(size);
            if (!previous.containsAll(questions)) {
                row(kind, questions);
            }
            previous = questions;
        }
    }

    private void row(String kind, List<Question> questions) {
        Map<String, Contender> contenders = new LinkedHashMap<>();
        for (Plan plan : Plan.values()) {
            contenders.put(plan.name(), engine.with(plan));
        }
        contenders.put(LUCENE, lucene);
        if (questions.get(0).named().size() == 1) {
            contenders.put(BASELINE, new PaperBaseline(index));
        }
        Map<String, Double> micros = measure(contenders, questions);
        double auto = micros.getOrDefault(Plan.AUTO.name(), Double.NaN);
        List<String> cells = new ArrayList<>(List.of(kind));
        cells.add(Figures.of(questions.stream()
                .mapToInt(question -> index.hits(question).length)
                .average()
                .orElseThrow()));
        for (Plan plan : List.of(Plan.AUTO, Plan.FORWARD, Plan.MATRIX, Plan.FILTER)) {
            cells.add(Figures.of(micros.getOrDefault(plan.name(), Double.NaN)));
        }
        cells.add(skipped(questions, Plan.AUTO));
        cells.add(skipped(questions, Plan.FILTER));
        for (String peer : List.of(LUCENE, BASELINE)) {
            Double time = micros.get(peer);
            cells.add(time == null ? "" : Figures.against(time, auto));
        }
        out.println("| " + String.join(" | ", cells) + " |");
        out.flush();
    }

    private Map<String, Double> measure(Map<String, Contender> contenders, List<Question> questions) {
        List<LongSupplier> passes = new ArrayList<>();
        contenders.forEach((name, contender) -> {
            questions.forEach(question -> index.check(name, question, contender.top(question)));
            passes.add(pass(contender, questions));
        });
        double[] times = stopwatch.time(passes);
        Map<String, Double> micros = new LinkedHashMap<>();
        contenders.keySet().forEach(name -> micros.put(name, times[micros.size()] / questions.size()));
        return micros;
    }

    /** The share of the lists with a bound, then of all lists visited, that were skipped. */
    private String skipped(List<Question> questions, Plan plan) {
        long bounded = 0;
        long skipped = 0;
        long intersected = 0;
        for (Question question : questions) {
            Explain explain = engine.answer(question, plan).explain();
            bounded += explain.bounded();
            skipped += explain.skipped();
            intersected += explain.intersected();
        }
        return String.format(
                Locale.ROOT,
                "%d%%, %d%%",
                100 * skipped / Math.max(1, bounded),
                100 * skipped / Math.max(1, skipped + intersected));
    }
}
