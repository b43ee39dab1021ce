package dev.cooccur.topology.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cooccur.stores.ShardStore;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.utils.Utils;

/** The names of an index's topics, and the rule that gives each id its shard. */
public record Topics(String name, int shards) {
    public String documents() {
        return name + "-documents";
    }

    public String rejected() {
        return name + "-rejected";
    }

    public String alerts() {
        return name + "-alerts";
    }

    String settings() {
        return name + "-settings";
    }

    public String sourcePositions() {
        return name + "-source-positions";
    }

    /** The consumer group that reads a source topic. */
    public String sourceGroup() {
        return name + "-source";
    }

    /** The current analysis and the muted terms. */
    public String words() {
        return name + "-words";
    }

    public String changelog() {
        return name + "-" + ShardStore.NAME + "-changelog";
    }

    /** The partition that Kafka's Java producer picks for this id as a key. */
    public int shardOf(String id) {
        return shardOf(id.getBytes(UTF_8));
    }

    public int shardOf(byte[] key) {
        return Utils.toPositive(Utils.murmur2(key)) % shards;
    }

    TopicPartition partition(int shard) {
        return new TopicPartition(documents(), shard);
    }

    List<TopicPartition> partitions() {
        return IntStream.range(0, shards).mapToObj(this::partition).toList();
    }
}
