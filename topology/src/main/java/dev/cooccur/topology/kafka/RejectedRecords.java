package dev.cooccur.topology.kafka;

import dev.cooccur.serdes.Rejection;
import java.util.List;

/**
 * What the whole index has rejected.
 *
 * @param count what {@code NAME-rejected} held when this instance started, and all since
 * @param latest newest first
 */
public record RejectedRecords(long count, List<Rejection> latest) {}
