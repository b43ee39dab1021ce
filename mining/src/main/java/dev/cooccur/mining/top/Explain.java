package dev.cooccur.mining.top;

/**
 * How an answer was counted.
 *
 * @param plan {@code forward}, {@code filter} or {@code matrix}: the way that the most hits took
 * @param bounded upper bounds computed from filters
 * @param skipped exact intersections that those bounds saved
 * @param matrixReads counts read from a matrix
 * @param intersected exact intersections of a posting list with the hits
 */
public record Explain(String plan, long bounded, long skipped, long matrixReads, long intersected) {
    Explain plus(Explain other) {
        return new Explain(
                plan,
                bounded + other.bounded,
                skipped + other.skipped,
                matrixReads + other.matrixReads,
                intersected + other.intersected);
    }
}
