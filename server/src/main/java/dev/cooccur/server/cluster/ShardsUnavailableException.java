package dev.cooccur.server.cluster;

import static java.util.stream.Collectors.joining;

import java.util.Collection;
import java.util.List;

/** Some shards cannot be read just now, so no exact answer exists. */
public final class ShardsUnavailableException extends ClusterException {
    /** The member of a problem document that lists the shards. */
    public static final String MEMBER = "missing_shards";

    private static final long serialVersionUID = 1L;

    private final transient List<Integer> shards;

    ShardsUnavailableException(Collection<Integer> shards, String cause) {
        super(Reason.UNAVAILABLE, shards.isEmpty() ? cause : name(shards) + " cannot be read now: " + cause);
        this.shards = List.copyOf(shards);
    }

    public List<Integer> shards() {
        return shards;
    }

    static String name(Collection<Integer> shards) {
        return (shards.size() == 1 ? "shard " : "shards ")
                + shards.stream().sorted().map(String::valueOf).collect(joining(", "));
    }
}
