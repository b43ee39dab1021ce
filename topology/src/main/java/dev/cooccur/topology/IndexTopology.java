package dev.cooccur.topology;

import dev.cooccur.serdes.RejectionSerde;
import dev.cooccur.stores.CommitHook;
import dev.cooccur.stores.ShardStore;
import dev.cooccur.topology.kafka.SubTopology;
import dev.cooccur.topology.kafka.TopicSetup;
import dev.cooccur.topology.kafka.Topics;
import java.util.List;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.AutoOffsetReset;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.processor.WallclockTimestampExtractor;

/**
 * Builds the topology, for the application and for its tests.
 *
 * <pre>
 * NAME-documents ──► index ──► NAME-rejected
 *                      │
 *                store "shards"
 * </pre>
 *
 * <p>The source passes bytes on, so that a record that cannot be decoded is one more rejection and no exception. It
 * stamps records with the clock: what a sender stamped could stop the thread, or be refused in the changelog.
 */
final class IndexTopology {
    private IndexTopology() {}

    static Topology build(Indexing indexing, List<SubTopology> further) {
        Topics topics = indexing.topics();
        Topology topology = new Topology()
                .addSource(
                        (AutoOffsetReset) null,
                        "documents",
                        new WallclockTimestampExtractor(),
                        new ByteArrayDeserializer(),
                        new ByteArrayDeserializer(),
                        topics.documents())
                .addProcessor("index", () -> new IndexProcessor(indexing), "documents")
                .addStateStore(ShardStore.builder(TopicSetup.CHANGELOG, indexing.transactions()), "index")
                .addStateStore(CommitHook.builder(), "index")
                .addSink(
                        "rejected",
                        topics.rejected(),
                        new StringSerializer(),
                        new RejectionSerde().serializer(),
                        "index");
        further.forEach(part -> part.addTo(topology, topics));
        return topology;
    }
}
