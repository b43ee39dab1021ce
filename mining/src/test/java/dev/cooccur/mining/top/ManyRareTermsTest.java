package dev.cooccur.mining.top;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cooccur.index.Deadline;
import dev.cooccur.index.Document;
import dev.cooccur.index.InvalidQueryException;
import dev.cooccur.index.Window;
import dev.cooccur.index.analysis.AnalysisSettings;
import dev.cooccur.index.memory.MemoryUse;
import dev.cooccur.index.shard.IndexSettings;
import dev.cooccur.index.testing.TestIndex;
import dev.cooccur.mining.Instances;
import dev.cooccur.mining.Measure;
import dev.cooccur.mining.Selection;
import dev.cooccur.mining.frequent.FrequentTerms;
import dev.cooccur.mining.frequent.TermCount;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Log lines with far more distinct terms than the vocabulary or one query may hold under the smallest budget. */
class ManyRareTermsTest {
    private static final int LINES = 4000;
    private static final int IDS_PER_LINE = 100;
    private static final Selection ERRORS = new Selection("error", Window.ALL_TIME);
    private static final TestIndex INDEX = new TestIndex(2, IndexSettings.of(null, 0), AnalysisSettings.DEFAULT);

    /** Each term "spread" + n is in n + 2 lines, which are so far apart that it is rare in every segment. */
    @BeforeAll
    static void fill() {
        for (int line = 0; line < LINES; line++) {
            List<String> terms = new ArrayList<>(List.of(line % 10 == 9 ? "info" : "error"));
            for (int id = 0; id < IDS_PER_LINE; id++) {
                terms.add("id" + (100_000 + line) + "x" + (100 + id));
            }
            if (line % 1000 < 3 && line / 1000 < line % 1000 + 2) {
                terms.add("spread" + line % 1000);
            }
            INDEX.add(new Document("d" + line, line, null, terms, Map.of()));
        }
        INDEX.settle();
    }

    @ParameterizedTest
    @EnumSource(names = {"COUNT", "LLR"})
    void rareTermsAreAddedUpAcrossSegmentsAndTiesGoBySpelling(Measure by) {
        TopAnswer answer = TopTerms.run(instances(), new TopQuery(ERRORS, 5, by, 1, null, Plan.AUTO));

        assertThat(answer.terms())
                .extracting(term -> term.term() + " " + term.count() + " " + term.frequency())
                .containsExactly("spread2 4 4", "spread1 3 3", "spread0 2 2", "id100000x100 1 1", "id100000x101 1 1");
        assertThat(INDEX.context().vocabulary().size()).isLessThan(LINES * IDS_PER_LINE / 4);
        assertThat(INDEX.context().memory().usedBytes(MemoryUse.QUERIES)).isZero();
    }

    @Test
    void frequentTermsAreFoundAmongThem() {
        assertThat(new FrequentTerms(instances(), ERRORS, List.of()).find(3, 10))
                .containsExactly(new TermCount("spread2", 4), new TermCount("spread1", 3));
    }

    @Test
    void anAnswerThatWouldListThemAllIsRefused() {
        assertThatThrownBy(() -> new FrequentTerms(instances(), ERRORS, List.of()).find(1, Integer.MAX_VALUE))
                .isInstanceOf(InvalidQueryException.class)
                .hasMessageContaining("16 MiB of memory");
        assertThat(INDEX.context().memory().usedBytes(MemoryUse.QUERIES)).isZero();
    }

    private static Instances instances() {
        return Instances.local(INDEX.view(), Deadline.NONE);
    }
}
