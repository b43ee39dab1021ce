package dev.cooccur.index.memory;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cooccur.index.Deadline;
import dev.cooccur.index.InvalidQueryException;
import dev.cooccur.index.QueryTimeoutException;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class MemoryBudgetTest {
    private static final long MIB = 1 << 20;

    private final MemoryBudget budget = new MemoryBudget(100 * MIB);

    @Test
    void aQueryQueuesUntilABuildGivesMemoryBack() {
        Reservation build = budget.open(MemoryUse.BUILDS);
        build.growInTurn(70 * MIB);
        CompletableFuture<Void> query =
                CompletableFuture.runAsync(() -> budget.open(MemoryUse.QUERIES).grow(40 * MIB));
        awaitWaiting(query);
        assertThat(budget.usedBytes(MemoryUse.QUERIES)).isZero();

        build.close();
        query.join();

        assertThat(budget.usedBytes()).isEqualTo(40 * MIB);
    }

    @Test
    void aQueryIsRefusedWhenItsTimeRunsOutOrItCouldNeverFit() {
        budget.open(MemoryUse.BUILDS).growInTurn(70 * MIB);
        Reservation query = budget.open(MemoryUse.QUERIES, Deadline.after(Duration.ZERO));
        query.grow(30 * MIB);

        assertThatThrownBy(() -> query.grow(1))
                .isInstanceOf(QueryTimeoutException.class)
                .hasMessageContaining("memory budget of 100 MiB");
        assertThatThrownBy(() -> query.grow(21 * MIB))
                .isInstanceOf(InvalidQueryException.class)
                .hasMessageContaining("50 MiB");
        assertThat(budget.refusals()).isEqualTo(2);
        assertThat(query.bytes()).isEqualTo(30 * MIB);
    }

    @Test
    void aBuildLargerThanTheBudgetGoesAheadOnceItIsAlone() {
        budget.open(MemoryUse.OPEN_SEGMENTS).resize(20 * MIB);

        budget.open(MemoryUse.BUILDS).growInTurn(200 * MIB);

        assertThat(budget.usedBytes()).isEqualTo(220 * MIB);
    }

    @Test
    void buildsTakeTurnsEvenPastTheirDeadlinesAndSmallQueriesGoOn() {
        budget.open(MemoryUse.OPEN_SEGMENTS).resize(70 * MIB);
        Reservation first = budget.open(MemoryUse.BUILDS);
        first.growInTurn(30 * MIB);
        CompletableFuture<Void> second = CompletableFuture.runAsync(() ->
                budget.open(MemoryUse.BUILDS, Deadline.after(Duration.ZERO)).growInTurn(20 * MIB));
        awaitWaiting(second);

        budget.open(MemoryUse.QUERIES, Deadline.after(Duration.ZERO)).grow(10 * MIB);
        assertThat(budget.usedBytes(MemoryUse.BUILDS)).isEqualTo(30 * MIB);

        first.close();
        second.join();
        assertThat(budget.usedBytes(MemoryUse.BUILDS)).isEqualTo(20 * MIB);
    }

    @Test
    void lastingUsesShareOneLimit() {
        Reservation first = budget.open(MemoryUse.RULES);
        Reservation second = budget.open(MemoryUse.RULES);

        long limit = budget.limitBytes(MemoryUse.RULES);

        assertThat(first.tryGrow(limit - MIB)).isTrue();
        assertThat(second.tryGrow(2 * MIB)).isFalse();
        first.shrink(MIB);
        assertThat(second.tryGrow(2 * MIB)).isTrue();
    }

    private void awaitWaiting(CompletableFuture<Void> work) {
        while (budget.waiting() == 0 && !work.isDone()) {
            Thread.onSpinWait();
        }
    }
}
