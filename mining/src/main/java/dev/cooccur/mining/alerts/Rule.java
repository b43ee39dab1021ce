package dev.cooccur.mining.alerts;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A saved search that raises alerts as documents arrive. */
public sealed interface Rule permits PairsRule, DetectorRule {
    String name();

    /** Stays the same when the rule is changed, and so does what it remembers. */
    String id();

    RuleKind kind();

    /** The documents that it watches; null for all. */
    @Nullable
    String q();

    List<String> destinations();

    /** By shard, the next sequence number at the moment when the rule was made. */
    List<Long> start();

    Rule withOrigin(String id, List<Long> start);
}
