package dev.cooccur.mining.documents;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cooccur.index.Terms;
import dev.cooccur.index.Window;
import dev.cooccur.mining.ChangingIndex;
import dev.cooccur.mining.documents.Suggestions.Suggestion;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SuggestionsTest {
    private static final List<String> TYPED = List.of("", "w", "W1", "w25", "ma", "make:", "Make:m1", "unseen");

    @ParameterizedTest(name = "seed {0}")
    @ValueSource(ints = {0, 1, 2, 3})
    void equalsBruteForce(int seed) {
        ChangingIndex.check(seed, trial -> {
            Random random = trial.workload().random();
            Window window = trial.selection().window();
            String typed = TYPED.get(random.nextInt(TYPED.size()));
            int limit = 1 + random.nextInt(40);
            Map<String, Long> frequencies = trial.index().documents(window).stream()
                    .flatMap(plain -> plain.terms().stream())
                    .map(Terms::display)
                    .filter(term -> term.startsWith(typed.toLowerCase(Locale.ROOT)))
                    .collect(groupingBy(term -> term, counting()));

            assertThat(Suggestions.find(trial.instances(), window, typed, limit).terms())
                    .as("%s, typed '%s'", trial.label(), typed)
                    .isEqualTo(frequencies.entrySet().stream()
                            .map(entry -> new Suggestion(entry.getKey(), entry.getValue()))
                            .sorted(Comparator.comparingLong(Suggestion::frequency)
                                    .reversed()
                                    .thenComparing(Suggestion::term))
                            .limit(limit)
                            .toList());
        });
    }
}
