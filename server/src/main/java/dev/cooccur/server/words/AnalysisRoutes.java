package dev.cooccur.server.words;

import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.cooccur.index.Deadline;
import dev.cooccur.index.StaleSnapshotException;
import dev.cooccur.index.analysis.AnalysisSettings;
import dev.cooccur.index.analysis.Language;
import dev.cooccur.index.analysis.LanguageHint;
import dev.cooccur.mining.Instances;
import dev.cooccur.mining.words.Reanalysis;
import dev.cooccur.mining.words.SampleStep;
import dev.cooccur.server.cluster.Cluster;
import dev.cooccur.server.cluster.ShardsUnavailableException;
import dev.cooccur.server.http.Parameter;
import dev.cooccur.server.http.ProblemException;
import dev.cooccur.server.http.Request;
import dev.cooccur.server.http.Route;
import dev.cooccur.topology.words.WordSettings;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code GET} and {@code PUT /v1/analysis}: how text becomes terms, and changing that for the stored text too. */
final class AnalysisRoutes {
    private static final Parameter<Boolean> WAIT =
            Parameter.flag("wait", "Answer only once all stored text has been analysed anew.");
    private static final Duration QUERY_TIMEOUT = Duration.ofSeconds(30);
    private static final Duration LONGEST_WAIT = Duration.ofHours(1);
    private static final long POLL_MILLIS = 100;
    private static final int SAMPLED_TEXTS = 200;
    private static final List<NamedLanguage> LANGUAGES = Arrays.stream(Language.values())
            .map(language -> new NamedLanguage(language.code(), language.englishName()))
            .toList();

    private final WordSettings words;
    private final Cluster cluster;

    /**
     * The settings and their state.
     *
     * @param progress null unless stored text is being analysed anew
     * @param hint null unless the texts are mostly in another language
     * @param languages all that the settings may name
     */
    record State(
            @JsonUnwrapped SettingsView settings,
            @Nullable Reanalysis progress,
            @Nullable LanguageHint hint,
            List<NamedLanguage> languages) {}

    record NamedLanguage(String code, String name) {}

    AnalysisRoutes(WordSettings words, Cluster cluster) {
        this.words = words;
        this.cluster = cluster;
    }

    List<Route> routes() {
        return List.of(
                Route.get("/v1/analysis", "How text becomes terms, and the progress of a change to that")
                        .answer(State.class, request -> {
                            words.catchUp();
                            return state();
                        }),
                Route.put("/v1/analysis", "Change how text becomes terms, and analyse the stored text anew")
                        .with(WAIT)
                        .takes(AnalysisBody.class)
                        .answer(State.class, this::change));
    }

    private State change(Request request) throws InterruptedException {
        try {
            words.changeAnalysis(request.body(AnalysisBody.class).toOptions());
        } catch (IllegalArgumentException refusal) {
            throw ProblemException.badRequest(withKeysForOptions(String.valueOf(refusal.getMessage())));
        }
        cluster.spreadWordSettings();
        Deadline deadline = Deadline.after(LONGEST_WAIT);
        State state = stateAfterChange();
        for (; request.get(WAIT) && state.progress() != null; state = stateAfterChange()) {
            if (deadline.hasPassed()) {
                throw new ProblemException(
                        504, "the change is stored, and the analysis goes on; GET /v1/analysis gives its progress");
            }
            Thread.sleep(POLL_MILLIS);
        }
        return state;
    }

    /** The change is stored, so a shard that is moving must not make the request look failed. */
    private State stateAfterChange() {
        try {
            return state();
        } catch (ShardsUnavailableException | StaleSnapshotException unknownForNow) {
            return new State(SettingsView.of(words.analysis()), new Reanalysis(0, 0), null, LANGUAGES);
        }
    }

    private State state() {
        return cluster.query(Deadline.after(QUERY_TIMEOUT), false, this::state).answer();
    }

    private State state(Instances instances) {
        AnalysisSettings settings = words.analysis();
        Reanalysis progress = Reanalysis.of(instances);
        if (!progress.finished()) {
            return new State(SettingsView.of(settings), progress, null, LANGUAGES);
        }
        List<String> texts = instances.ask(new SampleStep(SAMPLED_TEXTS)).stream()
                .flatMap(sample -> sample.texts().stream())
                .toList();
        LanguageHint hint =
                LanguageHint.of(texts, settings.version(), settings.languages()).orElse(null);
        return new State(SettingsView.of(settings), null, hint, LANGUAGES);
    }

    /** The settings' refusals name options of {@code serve}. */
    private static String withKeysForOptions(String refusal) {
        return refusal.replace("--analysis", "version")
                .replace("--fold-accents", "fold_accents")
                .replaceAll("--(language|phrases|stem|synonyms)", "$1");
    }
}
