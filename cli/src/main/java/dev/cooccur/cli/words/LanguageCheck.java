package dev.cooccur.cli.words;

import dev.cooccur.cli.client.ApiClient;
import dev.cooccur.cli.client.ClientException;
import dev.cooccur.cli.client.Parameters;
import dev.cooccur.cli.output.Answer;
import dev.cooccur.index.Document;
import dev.cooccur.index.analysis.AnalysisOptions;
import dev.cooccur.index.analysis.AnalysisSettings;
import dev.cooccur.index.analysis.LanguageHint;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;

/** Keeps an even sample of the texts that are loaded, to say whether the index is set to their language. */
public final class LanguageCheck {
    private static final int SAMPLED_TEXTS = 200;

    private final List<String> texts = new ArrayList<>();
    private final Random random = new Random(0);
    private long seen;

    /** The version and the languages of a server's analysis. Empty if it cannot say, since a hint is optional. */
    public static Optional<AnalysisSettings> settingsOf(ApiClient client) {
        try {
            Answer answer = client.get("/v1/analysis", new Parameters());
            return Optional.of(new AnalysisOptions(
                            answer.get("version").asInt(),
                            answer.get("language").asText(),
                            null,
                            null,
                            null,
                            null,
                            null)
                    .applyTo(AnalysisSettings.LATEST));
        } catch (ClientException | IllegalArgumentException otherVersionOrBusy) {
            return Optional.empty();
        }
    }

    /** Reservoir sampling. */
    public void see(Document document) {
        if (document.text() == null) {
            return;
        }
        long place = ++seen <= SAMPLED_TEXTS ? texts.size() : random.nextLong(seen);
        if (place == texts.size() && place < SAMPLED_TEXTS) {
            texts.add(LanguageHint.beginning(document.text()));
        } else if (place < SAMPLED_TEXTS) {
            texts.set((int) place, LanguageHint.beginning(document.text()));
        }
    }

    /** Which setting to change, if one should be. The index is asked only if there was text. */
    public Optional<String> advice(Supplier<Optional<AnalysisSettings>> index) {
        return texts.isEmpty()
                ? Optional.empty()
                : index.get()
                        .flatMap(settings -> LanguageHint.of(texts, settings.version(), settings.languages()))
                        .map(LanguageHint::message);
    }
}
