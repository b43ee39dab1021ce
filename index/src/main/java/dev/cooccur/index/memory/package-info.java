/**
 * One budget for the heap that grows with the input: open segments, builds, shared term numbers, queries and rules.
 * Start at {@link dev.cooccur.index.memory.MemoryBudget}.
 */
@NullMarked
package dev.cooccur.index.memory;

import org.jspecify.annotations.NullMarked;
