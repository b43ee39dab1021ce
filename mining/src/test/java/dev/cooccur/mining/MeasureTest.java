package dev.cooccur.mining;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class MeasureTest {
    @ParameterizedTest
    @CsvSource({
        "COUNT, 20", "PMI, 2", "NPMI, 0.354368", "JACCARD, 0.153846",
        "NGD, 0.537244", "LLR, 33.889459", "CHI2, 52.631579", "JLH, 0.6"
    })
    void scoresMatchReferenceValues(Measure measure, double expected) {
        assertThat(measure.score(20, 100, 50, 1000)).isCloseTo(expected, within(1e-6));
    }

    @Test
    void anUndefinedScoreIsNaN() {
        assertThat(Measure.PMI.score(0, 100, 50, 1000)).isNaN();
        assertThat(Measure.NPMI.score(10, 10, 10, 10)).isNaN();
        assertThat(Measure.CHI2.score(5, 10, 5, 10)).isNaN();
        assertThat(Measure.JACCARD.score(0, 0, 0, 10)).isNaN();
    }

    @Test
    void positiveAssociationIsDecidedWithoutOverflow() {
        long large = 1L << 40;
        assertThat(Measure.isPositive(large, 2 * large, 2 * large, 4 * large)).isFalse();
        assertThat(Measure.isPositive(large + 1, 2 * large, 2 * large, 4 * large))
                .isTrue();
    }

    /** The three properties on which every pruning by an upper bound rests, for all tables of 40 documents. */
    @ParameterizedTest
    @EnumSource
    void aBoundOnTheCountBoundsTheMerit(Measure measure) {
        int total = 40;
        for (int n = 1; n < total; n++) {
            for (int f = 1; f < total; f++) {
                for (int a = n * f / total + 1; a <= Math.min(n, f); a++) {
                    double merit = measure.merit(a, n, f, total) - 1e-12;
                    assertThat(measure.merit(Math.min(a + 1, Math.min(n, f)), n, f, total))
                            .isGreaterThanOrEqualTo(merit);
                    assertThat(measure.merit(a, n, Math.max(a, f - 1), total)).isGreaterThanOrEqualTo(merit);
                    assertThat(measure.merit(Math.min(a + 1, n), n, Math.min(a + 1, n), total))
                            .isGreaterThanOrEqualTo(merit);
                }
            }
        }
    }
}
