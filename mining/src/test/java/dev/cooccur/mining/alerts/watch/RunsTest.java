package dev.cooccur.mining.alerts.watch;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.TreeSet;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RunsTest {
    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3})
    void behavesLikeASortedSet(long seed) {
        Random random = new Random(seed);
        Runs runs = new Runs();
        TreeSet<Long> plain = new TreeSet<>();
        for (int step = 0; step < 2_000; step++) {
            long number = random.nextLong(-60, 60);
            if (random.nextInt(3) == 0) {
                long last = number + random.nextInt(6);
                runs.add(number, last);
                LongStream.rangeClosed(number, last).forEach(plain::add);
            } else if (random.nextInt(20) == 0) {
                Runs moved = new Runs();
                runs.moveUpTo(number, moved);
                assertThat(members(moved)).as("seed " + seed).isEqualTo(List.copyOf(plain.headSet(number, true)));
                plain.headSet(number, true).clear();
            } else if (!plain.isEmpty()) {
                long next = Objects.requireNonNullElse(plain.ceiling(number), plain.first());
                assertThat(runs.nextAround(number)).as("seed " + seed).isEqualTo(next);
                assertThat(List.of(runs.first(), runs.last())).containsExactly(plain.first(), plain.last());
                long last = number + random.nextInt(8);
                runs.remove(number, last);
                plain.subSet(number, true, last, true).clear();
            }
            assertThat(members(runs)).as("seed " + seed).isEqualTo(List.copyOf(plain));
        }
    }

    private static List<Long> members(Runs runs) {
        List<Long> members = new ArrayList<>();
        runs.forEach((first, last) -> LongStream.rangeClosed(first, last).forEach(members::add));
        return members;
    }
}
