package dev.cooccur.server.api;

import dev.cooccur.index.memory.MemoryBudget;
import dev.cooccur.index.memory.MemoryUse;
import dev.cooccur.index.shard.IndexContext;

/**
 * How one instance uses its memory budget, for {@code /v1/status}.
 *
 * @param waiting builds and queries that wait for memory now
 * @param refusedQueries since the instance started
 * @param mappedBytes the segments' files, which are outside the heap and the budget
 */
record MemoryStatus(
        long budgetBytes,
        long usedBytes,
        long openSegmentsBytes,
        long termsBytes,
        long rulesBytes,
        long buildsBytes,
        long queriesBytes,
        int waiting,
        long refusedQueries,
        long mappedBytes) {
    static MemoryStatus of(IndexContext context) {
        MemoryBudget memory = context.memory();
        return new MemoryStatus(
                memory.totalBytes(),
                memory.usedBytes(),
                memory.usedBytes(MemoryUse.OPEN_SEGMENTS),
                memory.usedBytes(MemoryUse.TERMS),
                memory.usedBytes(MemoryUse.RULES),
                memory.usedBytes(MemoryUse.BUILDS),
                memory.usedBytes(MemoryUse.QUERIES),
                memory.waiting(),
                memory.refusals(),
                context.mappedBytes());
    }
}
