package dev.cooccur.server.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cooccur.index.StaleSnapshotException;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

class LeasesTest {
    private static final Duration TERM = Duration.ofSeconds(30);

    private final AtomicLong nanos = new AtomicLong();
    private final Leases<String> leases = new Leases<>(2, nanos::get);

    @Test
    void aLeaseEndsWithItsTermHoweverOftenItIsRead() {
        leases.grant("a", "snapshot", TERM);
        nanos.addAndGet(TERM.toNanos() - 1);
        assertThat(leases.get("a")).isEqualTo("snapshot");
        nanos.addAndGet(Duration.ofSeconds(5).toNanos());
        assertThatThrownBy(() -> leases.get("a")).isInstanceOf(StaleSnapshotException.class);
        assertThat(leases.size()).isZero();
    }

    @Test
    void atTheLimitANewLeaseIsRefusedAndTheOthersStand() {
        leases.grant("a", "first", TERM);
        leases.grant("b", "second", TERM);
        assertThatThrownBy(() -> leases.grant("c", "third", TERM)).hasMessageContaining("the limit is 2");
        assertThat(leases.get("a")).isEqualTo("first");

        leases.release(List.of("a", "unknown"));
        leases.grant("c", "third", TERM);
        assertThat(leases.get("c")).isEqualTo("third");
    }
}
