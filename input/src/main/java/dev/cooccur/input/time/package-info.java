/**
 * Dates and times as people and programs write them, and the order of day and month in a column. Start at {@link
 * dev.cooccur.input.time.WrittenTime}.
 */
@NullMarked
package dev.cooccur.input.time;

import org.jspecify.annotations.NullMarked;
