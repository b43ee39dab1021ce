package dev.cooccur.topology.kafka;

import java.util.List;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.streams.Topology;

/**
 * A further part of the topology, which shares the index's transactions but none of its nodes.
 *
 * <p>Kafka Streams numbers tasks and their folders by the order of the parts. Those with stores therefore come first,
 * always in the same order, and optional ones last.
 */
public interface SubTopology {
    /** Adds the part's nodes. It is called again whenever the stream threads restart. */
    void addTo(Topology topology, Topics topics);

    /**
     * The topics to create for it, with the replication factor filled in. One that exists must have the same number of
     * partitions, and is made compacted if it is wanted so.
     */
    default List<NewTopic> topics(Topics topics) {
        return List.of();
    }
}
