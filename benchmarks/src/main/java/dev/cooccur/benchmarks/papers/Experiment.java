package dev.cooccur.benchmarks.papers;

import java.util.List;

/** One of the papers' experiments: a table with a column for each workload and a row for each method. */
interface Experiment {
    /** Every choice of data and queries starts from this seed. */
    long SEED = 1;

    record Column(String label, Workload workload, List<String> methods) {}

    String title();

    /** Returns the columns for a corpus, which an experiment on generated sets ignores. */
    List<Column> columns(TermLists corpus);

    /** Builds what a method needs. None of this is timed. */
    Trial prepare(String label, Workload workload, String method);

    /** The experiments, by their names on the command line. */
    enum Name {
        BOUNDS,
        TOP,
        PAIRS,
        RATIOS,
        ORDER;

        Experiment create() {
            return switch (this) {
                case BOUNDS -> new BoundsExperiment(1);
                case TOP -> new TopTermsExperiment();
                case PAIRS -> new AllPairsExperiment();
                case RATIOS -> new LengthRatioExperiment();
                case ORDER -> new DocumentOrderExperiment();
            };
        }
    }
}
