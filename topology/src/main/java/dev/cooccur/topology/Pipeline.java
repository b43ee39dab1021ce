package dev.cooccur.topology;

import dev.cooccur.common.Causes;
import dev.cooccur.common.Threads;
import dev.cooccur.common.Worker;
import dev.cooccur.index.analysis.TextAnalyzer;
import dev.cooccur.index.shard.IndexContext;
import dev.cooccur.stores.BoundedRocksDb;
import dev.cooccur.stores.UnknownFormatException;
import dev.cooccur.topology.kafka.KafkaProperties;
import dev.cooccur.topology.kafka.Offsets;
import dev.cooccur.topology.kafka.RejectedRecords;
import dev.cooccur.topology.kafka.RejectionTail;
import dev.cooccur.topology.kafka.StreamClients;
import dev.cooccur.topology.kafka.SubTopology;
import dev.cooccur.topology.kafka.TopicSetup;
import dev.cooccur.topology.kafka.Topics;
import dev.cooccur.topology.runtime.Counters;
import dev.cooccur.topology.runtime.PipelineStats;
import dev.cooccur.topology.runtime.PublishedShards;
import dev.cooccur.topology.runtime.StateFolder;
import dev.cooccur.topology.runtime.Supervisor;
import dev.cooccur.topology.words.WordSettings;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsMetadata;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One instance of the index: takes documents into Kafka, runs the topology, and hands out snapshots of the shards that
 * it holds. All methods are thread-safe, and none touches Kafka unless it says so.
 */
public final class Pipeline implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Pipeline.class);

    /** How old {@code lag} can be for records that others wrote. */
    private static final Duration POLL_PAUSE = Duration.ofMillis(250);

    private static final Duration FLUSH_TIMEOUT = Duration.ofSeconds(5);

    private final PipelineSettings settings;
    private final Topics topics;
    private final Duration session;
    private final Duration purgePause;
    private final Counters counters = new Counters();
    private final Deque<Runnable> closers;
    private final Producer<byte[], byte[]> producer;
    private final Offsets offsets;
    private final PublishedShards published;
    private final IndexContext context;
    private final WordSettings words;
    private final RejectionTail rejections;
    private final Supervisor supervisor;

    private Pipeline(PipelineSettings settings, List<SubTopology> further, Deque<Runnable> closers)
            throws IOException, ExecutionException, InterruptedException {
        this.settings = settings;
        this.closers = closers;
        topics = new Topics(settings.name(), settings.shards());
        BoundedRocksDb.load();
        KafkaProperties properties = new KafkaProperties(settings);
        session = properties.session();
        purgePause = properties.purgePause();

        Admin admin = Admin.create(properties.admin());
        closers.push(() -> admin.close(Duration.ZERO));
        Producer<byte[], byte[]> ingest = properties.newProducer("ingest");
        producer = ingest;
        closers.push(() -> ingest.close(FLUSH_TIMEOUT));
        TopicSetup.Stored stored = new TopicSetup(settings, topics, properties, admin).run(further, producer);
        StateFolder folder = new StateFolder(settings, stored.id());
        offsets = new Offsets(admin, topics);
        published = new PublishedShards(offsets::end);

        ExecutorService sealers =
                Executors.newFixedThreadPool(KafkaProperties.halfTheCores(), Threads.daemons("cooccur-seal"));
        closers.push(sealers::shutdownNow);
        ExecutorService mergers =
                Executors.newFixedThreadPool(KafkaProperties.halfTheCores(), Threads.daemons("cooccur-merge"));
        closers.push(mergers::shutdownNow);
        ExecutorService assistants = Threads.ifFree(KafkaProperties.halfTheCores(), "cooccur-count");
        closers.push(assistants::shutdownNow);
        context = new IndexContext(
                settings.index(), new TextAnalyzer(stored.firstAnalysis()), sealers, mergers, assistants);
        words = new WordSettings(topics, properties, producer, context);
        closers.push(words::close);
        words.checkAtStart(settings.required());
        StreamClients clients = new StreamClients(topics);
        Indexing indexing = new Indexing(topics, context, clients, StreamClients::transaction, published, counters);
        supervisor = new Supervisor(
                () -> new KafkaStreams(
                        IndexTopology.build(indexing, further),
                        properties.streams(folder.streams(), folder.instanceId()),
                        clients),
                folder,
                counters,
                settings.clustered());
        closers.push(supervisor::close);
        rejections = new RejectionTail(properties.newReader("rejections"), topics.rejected());
        closers.push(rejections::close);
    }

    /** Starts the index alone. See {@link #start(PipelineSettings, List)}. */
    public static Pipeline start(PipelineSettings settings) {
        return start(settings, List.of());
    }

    /**
     * Creates or checks the topics and starts indexing. Shards appear in {@link #localShards} as they are restored.
     *
     * @throws SetupException if Kafka cannot be used, or holds an index that these settings do not fit
     */
    public static Pipeline start(PipelineSettings settings, List<SubTopology> further) {
        Deque<Runnable> closers = new ArrayDeque<>();
        try {
            Pipeline pipeline = new Pipeline(settings, further, closers);
            pipeline.run();
            return pipeline;
        } catch (IOException | ExecutionException | InterruptedException | RuntimeException e) {
            closeAll(closers);
            if (e instanceof InterruptedException) {
                Thread.currentThread().interrupt();
            }
            throw explain(e, settings);
        }
    }

    private static SetupException explain(Exception failure, PipelineSettings settings) {
        if (failure instanceof SetupException explained) {
            return explained;
        }
        if (failure instanceof UnknownFormatException) {
            return new SetupException(Causes.rootMessage(failure));
        }
        if (failure instanceof IOException) {
            return new SetupException("Cannot write to the folder " + settings.folder(), failure);
        }
        return failure instanceof KafkaException || failure instanceof ExecutionException
                ? new SetupException("Cannot use Kafka at " + settings.bootstrapServers(), failure)
                : new SetupException("Cannot start indexing", failure);
    }

    private void run() throws IOException {
        refreshLag();
        supervisor.start();
        // A thread for each, so that a request that waits for a lost broker delays no other.
        repeat(POLL_PAUSE, "cooccur-end-offsets", offsets::refreshEnds);
        repeat(Duration.ofSeconds(1), "cooccur-committed-offsets", offsets::refreshCommitted);
        repeat(purgePause, "cooccur-purge-indexed-records", offsets::purge);
    }

    private void repeat(Duration pause, String name, Worker.Task task) {
        closers.push(Worker.every(pause, name, task)::close);
    }

    /** Completes on {@link #close}, or with a {@link SetupException} if indexing has stopped for good. */
    public CompletableFuture<Void> stopped() {
        return supervisor.stopped();
    }

    public PipelineSettings settings() {
        return settings;
    }

    public Topics topics() {
        return topics;
    }

    public IndexContext context() {
        return context;
    }

    public WordSettings words() {
        return words;
    }

    public int shardOf(String id) {
        return topics.shardOf(id);
    }

    public Batch newBatch() {
        return new Batch(producer, topics, offsets);
    }

    /**
     * The shards that can be queried here now, in ascending order. An instance that has not heard from Kafka for a
     * whole session has none: others may have taken its shards, and it cannot tell how far behind it is.
     */
    public List<LocalShard> localShards() {
        if (!offsets.endsAreNewerThan(session)) {
            return List.of();
        }
        List<LocalShard> shards = new ArrayList<>();
        for (PublishedShards.Entry entry : published.entries()) {
            long lag = Math.max(0, offsets.end(entry.snapshot().number()) - entry.offset());
            shards.add(new LocalShard(entry.snapshot(), entry.offset(), lag));
        }
        return shards;
    }

    /** Asks Kafka where the partitions end now. If it does not answer within seconds, the last known ends remain. */
    public void refreshLag() {
        try {
            offsets.refreshEnds();
        } catch (ExecutionException e) {
            LOG.debug("Cannot read the end offsets", e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /**
     * Waits until the local shards among these show the given offsets.
     *
     * @return the shards that were not confirmed, because time ran out or because they are not here
     */
    public Set<Integer> awaitVisible(Map<Integer, Long> offsets, Duration timeout) {
        try {
            return published.await(offsets, timeout);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return Set.copyOf(offsets.keySet());
        }
    }

    /** The {@code host:port} of each shard's owner. During a rebalance, entries may be missing or out of date. */
    public Map<Integer, String> owners() {
        Map<Integer, String> owners = new TreeMap<>();
        forEachPlace(StreamsMetadata::topicPartitions, owners::put);
        published.entries().forEach(entry -> owners.put(entry.snapshot().number(), settings.advertise()));
        return owners;
    }

    /** The instances that keep a standby copy, by shard. */
    public Map<Integer, List<String>> standbys() {
        Map<Integer, List<String>> standbys = new TreeMap<>();
        forEachPlace(
                StreamsMetadata::standbyTopicPartitions,
                (shard, address) -> standbys.computeIfAbsent(shard, first -> new ArrayList<>())
                        .add(address));
        return standbys;
    }

    private void forEachPlace(
            Function<StreamsMetadata, Set<TopicPartition>> role, BiConsumer<Integer, String> visitor) {
        for (StreamsMetadata instance : supervisor.instances()) {
            String host = instance.host().contains(":") ? "[" + instance.host() + "]" : instance.host();
            for (TopicPartition partition : role.apply(instance)) {
                if (partition.topic().equals(topics.documents())) {
                    visitor.accept(partition.partition(), host + ":" + instance.port());
                }
            }
        }
    }

    /**
     * Rebuilds the local shards in full. The result completes once their snapshots show it, or fails with a
     * {@link dev.cooccur.index.StaleSnapshotException} if one of them leaves first.
     */
    public CompletableFuture<Void> rebuild() {
        return CompletableFuture.allOf(
                published.entries().stream().map(entry -> entry.rebuild().get()).toArray(CompletableFuture<?>[]::new));
    }

    /** About how many records of all shards, wherever they are, await indexing. */
    public long backlog() {
        long[] indexed = new long[topics.shards()];
        published.entries().forEach(entry -> indexed[entry.snapshot().number()] = entry.offset());
        long backlog = 0;
        for (int shard = 0; shard < indexed.length; shard++) {
            backlog += Math.max(0, offsets.end(shard) - Math.max(indexed[shard], offsets.committed(shard)));
        }
        return backlog;
    }

    /** Stops or resumes all writing to the stores, while the shards stay open to queries. Call it again and again. */
    public void pauseIndexing(boolean paused) {
        supervisor.pause(paused);
    }

    /** What keeps failing in the background, in a sentence each. */
    public List<String> problems() {
        return Stream.of(supervisor.problem(), offsets.purgeProblem())
                .flatMap(Optional::stream)
                .toList();
    }

    public RejectedRecords rejected() {
        return rejections.current();
    }

    /** Safe at any time, unlike the RocksDB gauges of Kafka Streams, which can race the closing of a store. */
    public PipelineStats stats() {
        return counters.read(supervisor.state());
    }

    /** Commits what is indexed and stops. Closing again does nothing. */
    @Override
    public synchronized void close() {
        closeAll(closers);
    }

    private static void closeAll(Deque<Runnable> closers) {
        while (!closers.isEmpty()) {
            try {
                closers.pop().run();
            } catch (RuntimeException e) {
                LOG.warn("A part of the pipeline did not close cleanly", e);
            }
        }
    }
}
