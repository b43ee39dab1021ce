package dev.cooccur.benchmarks.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class GeneratedTextTest {
    @Test
    void eightTimesThePostingsHaveAboutFourTimesTheTerms() {
        GeneratedText text = new GeneratedText(8000);

        double growth = (double) distinct(text.ranks(0, 8000)) / (double) distinct(text.ranks(0, 1000));

        assertThat(growth).isBetween(3.7, 4.3);
    }

    @Test
    void aQueryOfTheLastWeekAcceptsOnlyItsOwnCounts() throws IOException {
        CountedQuery query = new CountedQuery(1, true);
        int[][] lastDays = {{1, 9}, {1, 2}, {2, 3}, {1, 2, 1 << 30}, {3}, {3}, {3}, {3}};
        query.add(new GeneratedText(365), 357, lastDays);
        String right = "{\"hits\":2,\"terms\":[{\"term\":\"w2\",\"count\":2},{\"term\":\"whra0hs\",\"count\":1}]}";

        query.check(Connection.JSON.readTree(right));
        assertThatThrownBy(() -> query.check(Connection.JSON.readTree(right.replace(":1}", ":2}"))))
                .hasMessageContaining("q=w1&window=7d");
    }

    private static long distinct(int[][] ranks) {
        return Arrays.stream(ranks).flatMapToInt(Arrays::stream).distinct().count();
    }
}
