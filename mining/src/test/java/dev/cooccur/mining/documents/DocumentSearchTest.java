package dev.cooccur.mining.documents;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cooccur.index.Document;
import dev.cooccur.index.InvalidQueryException;
import dev.cooccur.index.Window;
import dev.cooccur.index.testing.TestIndex;
import dev.cooccur.index.testing.TestIndex.Plain;
import dev.cooccur.mining.ChangingIndex;
import dev.cooccur.mining.Instances;
import dev.cooccur.mining.Selection;
import dev.cooccur.mining.SplitIndex;
import java.util.ArrayList;
import java.util.Collections;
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

    @ParameterizedTest(name = "seed {0}")
    @ValueSource(ints = {0, 2})
    void pagesHoldEveryHitOnceInEitherOrder(int seed) {
        ChangingIndex.check(seed, trial -> {
            List<Document> all = new ArrayList<>(DocumentSearch.run(trial.instances(), trial.selection(), 10_000)
                    .results());
            int limit = 1 + all.size() / (2 + trial.workload().random().nextInt(5));

            assertThat(allPages(trial.instances(), trial.selection(), Paging.Sort.NEWEST, limit))
                    .as(trial.label())
                    .isEqualTo(all);
            Collections.reverse(all);
            assertThat(allPages(trial.instances(), trial.selection(), Paging.Sort.OLDEST, limit))
                    .as(trial.label())
                    .isEqualTo(all);
        });
    }

    @Test
    void pagesDivideDocumentsOfOneTimeOnSeveralShards() {
        TestIndex index = new TestIndex(3);
        for (int i = 0; i < 9; i++) {
            index.add(i % 3, new Document("d " + i, 0, "brake", List.of(), Map.of()));
        }

        assertThat(allPages(new SplitIndex(index, 2), new Selection(null, Window.ALL_TIME), Paging.Sort.OLDEST, 2))
                .extracting(Document::id)
                .containsExactly("d 0", "d 1", "d 2", "d 3", "d 4", "d 5", "d 6", "d 7", "d 8");
    }

    private static List<Document> allPages(Instances instances, Selection selection, Paging.Sort sort, int limit) {
        SearchAnswer page = DocumentSearch.run(instances, selection, new Paging(sort, null, limit));
        List<Document> documents = new ArrayList<>(page.results());
        while (page.next() != null) {
            page = DocumentSearch.run(
                    instances,
                    selection,
                    new Paging(sort, Cursor.parse(page.next().encode()), limit));
            assertThat(page.results()).isNotEmpty().doesNotContain(documents.get(documents.size() - 1));
            documents.addAll(page.results());
        }
        return documents;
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
