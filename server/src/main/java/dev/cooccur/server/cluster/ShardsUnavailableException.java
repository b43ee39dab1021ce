package dev.cooccur.server.cluster;

import static java.util.stream.Collectors.joining;

import dev.cooccur.server.http.ProblemException;
import java.util.Collection;
import java.util.List;

/** Some shards cannot be read just now, so no exact answer exists. A 503 that names them. */
public final class ShardsUnavailableException extends ProblemException {
    static final String MEMBER = "missing_shards";

    private static final long serialVersionUID = 1L;

    private final transient List<Integer> shards;

    ShardsUnavailableException(Collection<Integer> shards, String cause) {
        super(503, shards.isEmpty() ? cause : name(shards) + " cannot be read now: " + cause);
        this.shards = List.copyOf(shards);
        with(MEMBER, this.shards);
    }

    List<Integer> shards() {
        return shards;
    }

    static String name(Collection<Integer> shards) {
        return (shards.size() == 1 ? "shard " : "shards ")
                + shards.stream().sorted().map(String::valueOf).collect(joining(", "));
    }
}
