package dev.cooccur.sets;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cooccur.sets.filter.CardinalityFilter;
import dev.cooccur.sets.filter.FilterShape;
import dev.cooccur.sets.matrix.IntersectionMatrix;
import org.junit.jupiter.api.Test;

/** The example of docs/library.md. */
class LibraryExampleTest {
    @Test
    void countsBoundsAndLooksUpAnIntersection() {
        int[] brake = {0, 2, 3};
        int[] pedal = {0, 1, 3};
        int exact = Intersections.count(brake, 0, brake.length, pedal, 0, pedal.length); // 2

        // Values below 1,000, about 8 of them to a bit, in 2 layers.
        FilterShape shape = new FilterShape(1_000, 8, 2);
        CardinalityFilter brakeFilter = CardinalityFilter.of(shape, brake, 0, brake.length);
        CardinalityFilter pedalFilter = CardinalityFilter.of(shape, pedal, 0, pedal.length);
        int atMost = brakeFilter.bound(pedalFilter); // never below 2

        // The same four documents as lists of terms, where 0 is brake and 1 is pedal.
        int[] starts = {0, 2, 3, 4, 6};
        int[] terms = {0, 1, 1, 0, 0, 1};
        int stored = IntersectionMatrix.build(starts, terms, 4, 2).get(0, 1); // 2

        assertThat(exact).isEqualTo(2);
        assertThat(atMost).isBetween(2, 3);
        assertThat(stored).isEqualTo(2);
    }
}
