package dev.cooccur.mining.emerging;

import dev.cooccur.index.segment.Segment;
import java.util.Arrays;
import java.util.List;

/** Translates between a list of terms and one segment's numbers for them. */
final class TermPlaces {
    static final int UNLISTED = -1;

    private final int[] numbers;

    /** By the segment's number, one more than the term's place. Frequent terms have low numbers, so it is short. */
    private final int[] places;

    TermPlaces(Segment segment, List<String> terms) {
        numbers = Hits.numbers(segment, terms);
        places = new int
                [Arrays.stream(numbers)
                                .filter(number -> number != Segment.ABSENT)
                                .max()
                                .orElse(-1)
                        + 1];
        for (int place = 0; place < numbers.length; place++) {
            if (numbers[place] != Segment.ABSENT) {
                places[numbers[place]] = place + 1;
            }
        }
    }

    /** The segment's number for a listed term, or {@link Segment#ABSENT}. */
    int number(int place) {
        return numbers[place];
    }

    /** The place in the list of one of the segment's terms, or {@link #UNLISTED}. */
    int place(int number) {
        return number < places.length ? places[number] - 1 : UNLISTED;
    }

    long bytes() {
        return (long) Integer.BYTES * (numbers.length + places.length);
    }
}
