package dev.cooccur.server.cluster;

import dev.cooccur.topology.LocalShard;
import dev.cooccur.topology.Pipeline;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;

/**
 * Who is asked for which shard. Each wanted shard is in exactly one place, and an instance answers for exactly the
 * shards that it is asked for or not at all. So stale metadata can fail a query, but cannot count a shard twice.
 *
 * @param remote shard numbers by their owner's address
 */
record Placement(List<LocalShard> local, SortedMap<String, List<Integer>> remote) {

    /** Throws {@link ShardsUnavailableException} if a wanted shard has no owner that could answer. */
    static Placement of(Pipeline pipeline, Collection<Integer> wanted) {
        SortedSet<Integer> elsewhere = new TreeSet<>(wanted);
        List<LocalShard> local = new ArrayList<>();
        for (LocalShard shard : pipeline.localShards()) {
            if (elsewhere.remove(shard.number())) {
                local.add(shard);
            }
        }
        SortedMap<String, List<Integer>> remote = new TreeMap<>();
        if (elsewhere.isEmpty()) {
            return new Placement(local, remote);
        }
        Map<Integer, String> owners = pipeline.settings().clustered() ? pipeline.owners() : Map.of();
        List<Integer> unowned = new ArrayList<>();
        for (int shard : elsewhere) {
            String owner = owners.get(shard);
            if (owner == null || owner.equals(pipeline.settings().advertise())) {
                unowned.add(shard);
            } else {
                remote.computeIfAbsent(owner, address -> new ArrayList<>()).add(shard);
            }
        }
        if (!unowned.isEmpty()) {
            throw new ShardsUnavailableException(unowned, "still starting, being restored or moving between instances");
        }
        return new Placement(local, remote);
    }

    /** Exactly these shards of this instance, or {@link ShardsUnavailableException}. */
    static List<LocalShard> here(Pipeline pipeline, Collection<Integer> wanted) {
        List<LocalShard> held = pipeline.localShards().stream()
                .filter(shard -> wanted.contains(shard.number()))
                .toList();
        SortedSet<Integer> absent = new TreeSet<>(wanted);
        held.forEach(shard -> absent.remove(shard.number()));
        if (!absent.isEmpty()) {
            throw new ShardsUnavailableException(absent, "being restored or moving between instances");
        }
        return held;
    }

    List<Integer> localNumbers() {
        return local.stream().map(LocalShard::number).toList();
    }
}
