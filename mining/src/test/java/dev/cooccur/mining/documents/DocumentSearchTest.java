package dev.cooccur.mining.documents;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cooccur.index.Document;
import dev.cooccur.index.InvalidQueryException;
import dev.cooccur.index.Window;
import dev.cooccur.index.testing.TestIndex;
import dev.cooccur.index.testing.TestIndex.Plain;
import dev.cooccur.mining.ChangingIndex;
import dev.cooccur.mining.Selection;
import dev.cooccur.mining.SplitIndex;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DocumentSearchTest {
    @ParameterizedTest(name = "seed {0}")
    @ValueSource(ints = {0, 1, 2, 3})
    void findsTheNewestHitsWhereverTheShardsAre(int seed) {
        ChangingIndex.check(seed, trial -> {
            Selection selection = trial.selection();
            int limit = trial.workload().random().nextInt(30);
            List<Document> hits = trial.index().hits(selection.q(), selection.window()).stream()
                    .map(Plain::document)
                    .toList();

            SearchAnswer answer = DocumentSearch.run(trial.instances(), selection, limit);

            assertThat(answer.documents())
                    .as(trial.label())
                    .isEqualTo(trial.index().documents(selection.window()).size());
            assertThat(answer.hits()).as(trial.label()).isEqualTo(hits.size());
            assertThat(answer.results())
                    .as(trial.label())
                    .doesNotHaveDuplicates()
                    .isSubsetOf(hits);
            assertThat(answer.results().stream().map(Document::time).toList())
                    .as(trial.label())
                    .isEqualTo(hits.stream()
                            .map(Document::time)
                            .sorted(Comparator.reverseOrder())
                            .limit(limit)
                            .toList());
            assertThat(answer)
                    .as(trial.label())
                    .isEqualTo(DocumentSearch.run(new SplitIndex(trial.index(), 1), selection, limit));
        });
    }

    @Test
    void refusesMoreTextThanAnAnswerCanHold() {
        TestIndex index = new TestIndex(1);
        String text = " ".repeat(1_000_000);
        for (int i = 0; i < 33; i++) {
            index.add(new Document("d" + i, 0, text, List.of(), Map.of()));
        }

        assertThatThrownBy(() -> DocumentSearch.run(new SplitIndex(index, 1), new Selection(null, Window.ALL_TIME), 50))
                .isInstanceOf(InvalidQueryException.class)
                .hasMessageContaining("try limit=32");
    }
}
