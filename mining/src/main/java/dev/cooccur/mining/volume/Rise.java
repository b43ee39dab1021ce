package dev.cooccur.mining.volume;

/**
 * A stretch of time with far more hits than usual. Times are in document time, at the edges of minutes.
 *
 * @param from the start of its first minute
 * @param detected the end of the minute in which its hits first passed the threshold
 * @param to the end of its last minute
 * @param ends when it counts as over, unless it goes on before then
 * @param expected the hits that the past predicted from {@code from} until {@code to}
 * @param score the Poisson deviance, G², of its hits against that prediction
 */
public record Rise(long from, long detected, long to, long ends, double expected, double score) {}
