package dev.cooccur.topology.source;

import dev.cooccur.topology.Pipeline;
import dev.cooccur.topology.SetupException;
import dev.cooccur.topology.kafka.KafkaProperties;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.ListOffsetsResult.ListOffsetsResultInfo;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.TopicPartition;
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
    private static final Duration TIMEOUT = Duration.ofSeconds(10);

    private final Pipeline pipeline;
    private final SourceSettings settings;
    private final KafkaProperties properties;
    private final String group;
    private final Admin admin;
    private final CountDownLatch closing = new CountDownLatch(1);
    private final Thread thread = new Thread(this::run, "cooccur-source");
    private volatile @Nullable String problem;

    /**
     * How the reading stands.
     *
     * @param lag the records that no instance has read yet; null if Kafka does not tell
     * @param problem why this instance is not reading, or null
     */
    public record SourceProgress(
            String topic, @Nullable Long lag, @Nullable String problem) {}

    private SourceTopic(Pipeline pipeline, SourceSettings settings) {
        this.pipeline = pipeline;
        this.settings = settings;
        properties = new KafkaProperties(pipeline.settings());
        group = pipeline.settings().name() + "-source";
        admin = Admin.create(properties.admin());
    }

    /** Starts reading. Throws {@link SetupException} if the topic is the index's own, or is missing from a cluster. */
    public static SourceTopic start(Pipeline pipeline, SourceSettings settings) {
        if (settings.topic()
                .matches(Pattern.quote(pipeline.settings().name()) + "-(documents|rejected|settings|.*-changelog)")) {
            throw new SetupException("The source topic " + settings.topic() + " is one that this index writes itself");
        }
        SourceTopic source = new SourceTopic(pipeline, settings);
        try {
            source.requireTopic();
        } catch (ExecutionException | TimeoutException | InterruptedException e) {
            source.close();
            if (e instanceof InterruptedException) {
                Thread.currentThread().interrupt();
            }
            throw e.getCause() instanceof UnknownTopicOrPartitionException
                    ? new SetupException("There is no topic " + settings.topic() + " at "
                            + pipeline.settings().bootstrapServers())
                    : new SetupException("Cannot read the source topic " + settings.topic(), e);
        }
        source.thread.setDaemon(true);
        source.thread.start();
        return source;
    }

    /** In the embedded broker nobody can have made the topic before the first start. */
    private void requireTopic() throws ExecutionException, TimeoutException, InterruptedException {
        if (pipeline.settings().clustered()) {
            partitions();
        } else if (!await(admin.listTopics().names()).contains(settings.topic())) {
            await(admin.createTopics(List.of(new NewTopic(settings.topic(), 1, (short) 1)))
                    .all());
        }
    }

    /** Asks Kafka. Ask before the index's own lag, or a record that moves between the two is missed by both. */
    public SourceProgress progress() {
        try {
            return new SourceProgress(settings.topic(), lag(), problem);
        } catch (ExecutionException | TimeoutException e) {
            return new SourceProgress(settings.topic(), null, Objects.requireNonNullElse(problem, e.toString()));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return new SourceProgress(settings.topic(), null, problem);
        }
    }

    private long lag() throws ExecutionException, TimeoutException, InterruptedException {
        List<TopicPartition> partitions = partitions();
        Map<TopicPartition, OffsetAndMetadata> committed =
                await(admin.listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata());
        Map<TopicPartition, ListOffsetsResultInfo> starts = offsets(partitions, OffsetSpec.earliest());
        long lag = 0;
        for (var end : offsets(partitions, OffsetSpec.latest()).entrySet()) {
            OffsetAndMetadata read = committed.get(end.getKey());
            long position = Objects.requireNonNull(starts.get(end.getKey())).offset();
            if (read != null && !SourceSession.isOfAnotherMapping(read, settings.fingerprint())) {
                position = Math.max(position, read.offset());
            }
            lag += Math.max(0, end.getValue().offset() - position);
        }
        return lag;
    }

    private List<TopicPartition> partitions() throws ExecutionException, TimeoutException, InterruptedException {
        return await(admin.describeTopics(List.of(settings.topic())).allTopicNames()).values().stream()
                .flatMap(topic -> topic.partitions().stream())
                .map(partition -> new TopicPartition(settings.topic(), partition.partition()))
                .toList();
    }

    private Map<TopicPartition, ListOffsetsResultInfo> offsets(List<TopicPartition> partitions, OffsetSpec which)
            throws ExecutionException, TimeoutException, InterruptedException {
        Map<TopicPartition, OffsetSpec> request =
                partitions.stream().collect(Collectors.toMap(each -> each, each -> which));
        return await(admin.listOffsets(request, new ListOffsetsOptions(IsolationLevel.READ_COMMITTED))
                .all());
    }

    private static <T> T await(KafkaFuture<T> answer)
            throws ExecutionException, TimeoutException, InterruptedException {
        return answer.get(TIMEOUT.toMillis(), TimeUnit.MILLISECONDS);
    }

    private void run() {
        SourceDecoder decoder = new SourceDecoder(settings, pipeline.topics());
        try {
            do {
                try {
                    copyUntilClosed(decoder);
                } catch (RuntimeException e) {
                    report(
                            e.getCause() == null
                                    ? e.toString()
                                    : e + ": " + e.getCause().getMessage());
                }
            } while (!closesWithin(RETRY_PAUSE));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    private void copyUntilClosed(SourceDecoder decoder) throws InterruptedException {
        Consumer<byte[], byte[]> consumer = properties.newGroupReader(group);
        try {
            Producer<byte[], byte[]> producer = properties.newTransactionalProducer(
                    group + "-" + pipeline.settings().advertise());
            try {
                producer.initTransactions();
                SourceSession session = new SourceSession(consumer, producer, decoder, settings);
                consumer.subscribe(List.of(settings.topic()), session);
                Optional<String> obstacle;
                do {
                    obstacle = session.step(pipeline.backlog() > MAX_BACKLOG);
                    report(obstacle.orElse(null));
                } while (!closesWithin(obstacle.isPresent() ? RETRY_PAUSE : Duration.ZERO));
            } finally {
                producer.close(RETRY_PAUSE);
            }
        } finally {
            consumer.close(CloseOptions.timeout(RETRY_PAUSE));
        }
    }

    private void report(@Nullable String obstacle) {
        if (obstacle != null && !obstacle.equals(problem)) {
            LOG.warn("Reading {} is paused: {}", settings.topic(), obstacle);
        }
        problem = obstacle;
    }

    private boolean closesWithin(Duration time) throws InterruptedException {
        return closing.await(time.toMillis(), TimeUnit.MILLISECONDS);
    }

    /** Lets the current transaction finish, unless Kafka keeps it waiting. */
    @Override
    public void close() {
        closing.countDown();
        try {
            thread.join(TIMEOUT.toMillis() / 2);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } finally {
            thread.interrupt();
            admin.close(Duration.ZERO);
        }
    }
}
