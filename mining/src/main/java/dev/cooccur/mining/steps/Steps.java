package dev.cooccur.mining.steps;

import dev.cooccur.mining.Extent;
import dev.cooccur.mining.Step;
import dev.cooccur.mining.alerts.watch.ArrivalsStep;
import dev.cooccur.mining.alerts.watch.EarlyHitsStep;
import dev.cooccur.mining.compare.NamedTermsStep;
import dev.cooccur.mining.documents.SearchStep;
import dev.cooccur.mining.emerging.CandidatesStep;
import dev.cooccur.mining.emerging.CountPairsStep;
import dev.cooccur.mining.emerging.ExamplesStep;
import dev.cooccur.mining.emerging.HoldersStep;
import dev.cooccur.mining.emerging.PeriodsStep;
import dev.cooccur.mining.emerging.ProfileStep;
import dev.cooccur.mining.frequent.TermCountsStep;
import dev.cooccur.mining.itemsets.TransactionsStep;
import dev.cooccur.mining.pairs.HitPairsStep;
import dev.cooccur.mining.pairs.PairsStep;
import dev.cooccur.mining.stories.CountStep;
import dev.cooccur.mining.stories.FetchStep;
import dev.cooccur.mining.stories.ReadStep;
import dev.cooccur.mining.stories.SurveyStep;
import dev.cooccur.mining.top.CountTermsStep;
import dev.cooccur.mining.top.SeedsStep;
import dev.cooccur.mining.top.TopStep;
import dev.cooccur.mining.trend.TrendStep;
import dev.cooccur.mining.words.FieldsStep;
import dev.cooccur.mining.words.Reanalysis;
import dev.cooccur.mining.words.SampleStep;
import java.util.List;

/** The steps that may travel between instances. A class's simple name is its name on the wire. */
public final class Steps {
    public static final List<Class<? extends Step<?>>> ALL = List.of(
            Extent.ExtentStep.class,
            TopStep.class,
            SeedsStep.class,
            CountTermsStep.class,
            TermCountsStep.class,
            PairsStep.class,
            HitPairsStep.class,
            NamedTermsStep.class,
            TransactionsStep.class,
            TrendStep.class,
            PeriodsStep.class,
            ProfileStep.class,
            CandidatesStep.class,
            CountPairsStep.class,
            HoldersStep.class,
            ExamplesStep.class,
            ArrivalsStep.class,
            EarlyHitsStep.class,
            FieldsStep.class,
            Reanalysis.ReanalysisStep.class,
            SampleStep.class,
            SearchStep.class,
            SurveyStep.class,
            ReadStep.class,
            CountStep.class,
            FetchStep.class);

    private Steps() {}

    /** The step of this name. Throws {@link IllegalArgumentException} if there is none. */
    public static Class<? extends Step<?>> named(String name) {
        for (Class<? extends Step<?>> step : ALL) {
            if (step.getSimpleName().equals(name)) {
                return step;
            }
        }
        throw new IllegalArgumentException("there is no step named '" + name + "'");
    }
}
