package dev.cooccur.common;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BackoffTest {
    private final Backoff backoff = new Backoff(Duration.ofSeconds(1), Duration.ofSeconds(10));

    @Test
    void doublesUpToTheLongestPause() {
        assertThat(IntStream.of(1, 2, 3, 4, 5, 5_000).mapToObj(backoff::after).map(Duration::toSeconds))
                .containsExactly(1L, 2L, 4L, 8L, 10L, 10L);
    }

    @Test
    void jitterOnlyLengthensAPause() {
        assertThat(IntStream.range(0, 200)
                        .mapToObj(i -> backoff.jitteredAfter(5).toMillis())
                        .distinct())
                .hasSizeGreaterThan(1)
                .allSatisfy(millis -> assertThat(millis).isBetween(10_000L, 12_000L));
    }
}
