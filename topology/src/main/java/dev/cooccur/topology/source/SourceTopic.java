package dev.cooccur.topology.source;

import dev.cooccur.common.Causes;
import dev.cooccur.common.Worker;
import dev.cooccur.topology.Pipeline;
import dev.cooccur.topology.SetupException;
import dev.cooccur.topology.kafka.KafkaProperties;
import dev.cooccur.topology.kafka.TopicCreator;
import dev.cooccur.topology.kafka.Topics;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Feeds a pipeline from a topic that others write, exactly once. Instances share its partitions as the consumer group
 * {@code NAME-source}.
 *
 * <p>This is a consumer of its own and not a part of the Streams topology, because it must be able to wait. A Streams
 * processor can only wait by blocking the thread and the transaction that also index and publish the shards, so a
 * schema registry that is down would take the queries with it.
 */
public final class SourceTopic implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(SourceTopic.class);

    /** A few seconds of indexing: a long topic is not copied faster than it is indexed, and uploads still get in. */
    private static final long MAX_BACKLOG = 100_000;

    private static final Duration RETRY_PAUSE = Duration.ofSeconds(1);

    private final Pipeline pipeline;
    private final SourceSettings settings;
    private final Supplier<Optional<String>> hold;
    private final KafkaProperties properties;
    private final Admin admin;
    private final SourceOffsets offsets;
    private final SourcePositions positions;
    private final Worker worker;
    private volatile @Nullable String problem;

    /**
     * How the reading stands.
     *
     * @param lag the records that no instance has read yet; null if Kafka does not tell
     * @param missed the records that Kafka deleted before they were read. Transaction markers among them count too
     * @param problem why this instance is not reading, or null
     */
    public record SourceProgress(
            String topic,
            @Nullable Long lag,
            long missed,
            @Nullable String problem) {}

    private SourceTopic(
            Pipeline pipeline,
            SourceSettings settings,
            Supplier<Optional<String>> hold,
            KafkaProperties properties,
            Admin admin) {
        this.pipeline = pipeline;
        this.settings = settings;
        this.hold = hold;
        this.properties = properties;
        this.admin = admin;
        offsets = new SourceOffsets(admin, settings.topic(), pipeline.topics().sourceGroup());
        prepareTopics();
        positions = new SourcePositions(pipeline.topics(), properties, settings, offsets);
        worker = new Worker("cooccur-source", new Copier());
    }

    /**
     * Starts reading. Throws {@link SetupException} if the topic is the index's own, or is missing from a cluster.
     *
     * @param hold gives a reason for as long as reading must wait
     */
    public static SourceTopic start(Pipeline pipeline, SourceSettings settings, Supplier<Optional<String>> hold) {
        if (settings.topic()
                .matches(Pattern.quote(pipeline.settings().name())
                        + "-(documents|rejected|settings|source-positions|.*-changelog)")) {
            throw new SetupException("The source topic " + settings.topic() + " is one that this index writes itself");
        }
        KafkaProperties properties = new KafkaProperties(pipeline.settings());
        Admin admin = Admin.create(properties.admin());
        try {
            return new SourceTopic(pipeline, settings, hold, properties, admin);
        } catch (KafkaException | SetupException e) {
            admin.close(Duration.ZERO);
            if (e instanceof SetupException explained) {
                throw explained;
            }
            throw e instanceof UnknownTopicOrPartitionException
                    ? new SetupException("There is no topic " + settings.topic() + " at "
                            + pipeline.settings().bootstrapServers())
                    : new SetupException("Cannot read the source topic " + settings.topic(), e);
        }
    }

    /** The topic in which an index keeps how far it has read its source. */
    public static NewTopic positionsTopic(Topics topics) {
        return new NewTopic(topics.sourcePositions(), Optional.of(1), Optional.empty())
                .configs(Map.of("cleanup.policy", "compact", "segment.bytes", String.valueOf(4 << 20)));
    }

    private void prepareTopics() {
        List<NewTopic> needed = new ArrayList<>(List.of(positionsTopic(pipeline.topics())));
        if (pipeline.settings().clustered()) {
            offsets.describe();
        } else {
            // In the embedded broker nobody can have made the topic before the first start.
            needed.add(new NewTopic(settings.topic(), Optional.of(1), Optional.empty()));
        }
        new TopicCreator(admin, properties).createMissing(needed);
    }

    /** Asks Kafka. Ask before the index's own lag, or a record that moves between the two is missed by both. */
    public SourceProgress progress() {
        try {
            long lag = lag();
            return new SourceProgress(settings.topic(), lag, positions.missedInAll(), problem);
        } catch (KafkaException e) {
            return new SourceProgress(
                    settings.topic(), null, positions.missedInAll(), Objects.requireNonNullElse(problem, describe(e)));
        }
    }

    private long lag() {
        TopicDescription topic = offsets.describe();
        List<TopicPartition> partitions = topic.partitions().stream()
                .map(partition -> new TopicPartition(settings.topic(), partition.partition()))
                .toList();
        Map<TopicPartition, OffsetAndMetadata> committed = offsets.committed();
        positions.refresh();
        Map<TopicPartition, Long> starts = offsets.starts(partitions);
        long lag = 0;
        for (var end : offsets.ends(partitions, IsolationLevel.READ_COMMITTED).entrySet()) {
            long read = positions
                    .resumeAt(end.getKey(), topic.topicId().toString(), committed.get(end.getKey()))
                    .orElse(0);
            lag += Math.max(0, end.getValue() - Math.max(read, starts.getOrDefault(end.getKey(), 0L)));
        }
        return lag;
    }

    private static String describe(RuntimeException failure) {
        return failure instanceof UnknownTopicOrPartitionException
                ? "the topic has been deleted; it will be read from its start if it is made again"
                : Causes.rootMessage(failure);
    }

    /** A transaction that is cut short is aborted, and its records are read again at the next start. */
    @Override
    public void close() {
        worker.close();
        admin.close(Duration.ZERO);
        positions.close();
    }

    /** Runs one {@link SourceSession} after another. */
    private final class Copier implements Worker.Task {
        private final SourceDecoder decoder = new SourceDecoder(settings, pipeline.topics());
        private final Deque<Runnable> closers = new ArrayDeque<>();
        private @Nullable SourceSession session;

        @Override
        public void step() throws InterruptedException {
            try {
                if (session == null) {
                    session = open();
                }
                Optional<String> held = hold.get();
                Optional<String> obstacle = session.step(held.isPresent() || pipeline.backlog() > MAX_BACKLOG);
                String reason = obstacle.or(() -> held).orElse(null);
                if (reason != null && problem == null) {
                    LOG.warn("Reading {} is paused: {}", settings.topic(), reason);
                }
                problem = reason;
                if (obstacle.isPresent()) {
                    Thread.sleep(RETRY_PAUSE.toMillis());
                }
            } catch (InterruptException closing) {
                throw new InterruptedException();
            } catch (RuntimeException e) {
                problem = describe(e);
                finish();
                throw e;
            }
        }

        private SourceSession open() {
            String topicId = offsets.describe().topicId().toString();
            String group = pipeline.topics().sourceGroup();
            Consumer<byte[], byte[]> consumer = properties.newGroupReader(group);
            closers.push(() -> consumer.close(CloseOptions.timeout(RETRY_PAUSE)));
            Producer<byte[], byte[]> producer = properties.newTransactionalProducer(
                    group + "-" + pipeline.settings().advertise());
            closers.push(() -> producer.close(RETRY_PAUSE));
            producer.initTransactions();
            SourceSession opened = new SourceSession(consumer, producer, decoder, topicId, offsets, positions);
            consumer.subscribe(List.of(settings.topic()), opened);
            return opened;
        }

        @Override
        public void finish() {
            session = null;
            while (!closers.isEmpty()) {
                try {
                    closers.pop().run();
                } catch (KafkaException e) {
                    LOG.debug("A client of the source topic did not close cleanly", e);
                }
            }
        }
    }
}
