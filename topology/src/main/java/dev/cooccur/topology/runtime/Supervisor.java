package dev.cooccur.topology.runtime;

import dev.cooccur.common.Backoff;
import dev.cooccur.common.Causes;
import dev.cooccur.common.Threads;
import dev.cooccur.index.Deadline;
import dev.cooccur.stores.DamagedStoreException;
import dev.cooccur.stores.UnknownFormatException;
import dev.cooccur.topology.SetupException;
import java.io.IOException;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.kafka.common.config.ConfigException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.FencedInstanceIdException;
import org.apache.kafka.common.errors.InvalidConfigurationException;
import org.apache.kafka.common.errors.InvalidReplicationFactorException;
import org.apache.kafka.common.errors.InvalidSessionTimeoutException;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.errors.UnsupportedVersionException;
import org.apache.kafka.streams.CloseOptions;
import org.apache.kafka.streams.CloseOptions.GroupMembershipOperation;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsMetadata;
import org.apache.kafka.streams.errors.MissingSourceTopicException;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Keeps Kafka Streams running. When a thread dies, the whole client is closed and a new one started, after deleting the
 * stores if they were the cause. Replacing only the thread could not do that, and the new thread would wait a session
 * for the old one's partitions. Failures that only the operator can mend end the pipeline instead.
 */
public final class Supervisor implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Supervisor.class);
    private static final Duration CLOSE_TIMEOUT = Duration.ofSeconds(15);
    private static final Backoff RESTARTS = new Backoff(Duration.ofMillis(250), Duration.ofSeconds(16));

    /** A client that lived this long did not fail for the reason that its predecessor did. */
    private static final Duration HEALTHY = Duration.ofMinutes(1);

    public interface Factory {
        KafkaStreams create() throws IOException;
    }

    private final Factory factory;
    private final StateFolder folder;
    private final Counters counters;
    private final boolean leaveOnClose;
    private final CompletableFuture<Void> stopped = new CompletableFuture<>();
    private final ScheduledExecutorService restarter =
            Executors.newSingleThreadScheduledExecutor(Threads.daemons("cooccur-supervisor"));
    private volatile @Nullable KafkaStreams streams;
    private volatile @Nullable String lastFailure;
    private int failuresInARow;
    private Deadline healthyAt = Deadline.NONE;

    /** With {@code leaveOnClose}, other instances take the shards at once and not after a session. */
    public Supervisor(Factory factory, StateFolder folder, Counters counters, boolean leaveOnClose) {
        this.factory = factory;
        this.folder = folder;
        this.counters = counters;
        this.leaveOnClose = leaveOnClose;
    }

    /** Starts the first client. Of its failures to start, only damaged stores are tried again. */
    public synchronized void start() throws IOException {
        try {
            launch();
        } catch (RuntimeException e) {
            if (!DamagedStoreException.isCauseOf(e)) {
                throw e;
            }
            recover(e);
        }
    }

    public CompletableFuture<Void> stopped() {
        return stopped.copy();
    }

    public String state() {
        KafkaStreams current = streams;
        return current == null ? "NOT_RUNNING" : current.state().name();
    }

    /** Why indexing is being restarted, until it runs again. */
    public Optional<String> problem() {
        return Optional.ofNullable(lastFailure).map(cause -> "indexing is restarting after a failure: " + cause);
    }

    /** Pauses only a client that has its tasks: a paused one restores no store, and its shards would stay missing. */
    public void pause(boolean wanted) {
        KafkaStreams current = streams;
        if (current == null) {
            return;
        }
        boolean paused = wanted && current.state() == KafkaStreams.State.RUNNING;
        if (paused && !current.isPaused()) {
            LOG.warn("Indexing is paused");
            current.pause();
        } else if (!paused && current.isPaused()) {
            LOG.info("Indexing goes on");
            current.resume();
        }
    }

    /** The instances of the application as of the last rebalance, or none while there is no client. */
    public Collection<StreamsMetadata> instances() {
        KafkaStreams current = streams;
        try {
            return current == null || !current.state().isRunningOrRebalancing()
                    ? List.of()
                    : List.copyOf(current.metadataForAllStreamsClients());
        } catch (IllegalStateException stoppedMeanwhile) {
            return List.of();
        }
    }

    private void launch() throws IOException {
        healthyAt = Deadline.after(HEALTHY);
        KafkaStreams created = factory.create();
        streams = created;
        AtomicBoolean failed = new AtomicBoolean();
        created.setUncaughtExceptionHandler(failure -> {
            if (!failed.getAndSet(true)) {
                later(Duration.ZERO, () -> recover(failure));
            }
            return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
        });
        created.setStateListener((state, before) -> {
            if (state == KafkaStreams.State.RUNNING) {
                lastFailure = null;
            }
        });
        RestoreWatch watch = new RestoreWatch(counters);
        created.setGlobalStateRestoreListener(watch);
        created.setStandbyUpdateListener(watch);
        created.start();
    }

    private synchronized void recover(Throwable failure) {
        if (stopped.isDone()) {
            return;
        }
        SetupException fatal = fatal(failure);
        if (!closeClient(GroupMembershipOperation.REMAIN_IN_GROUP) && fatal == null) {
            fatal = new SetupException("Indexing failed and its threads did not stop", failure);
        }
        if (fatal != null) {
            stopped.completeExceptionally(fatal);
            return;
        }
        lastFailure = Causes.rootMessage(failure);
        failuresInARow = healthyAt.hasPassed() ? 1 : failuresInARow + 1;
        Duration pause = RESTARTS.after(failuresInARow);
        boolean damaged = DamagedStoreException.isCauseOf(failure);
        LOG.warn(
                damaged
                        ? "A local store is damaged; restoring the shards from Kafka in {} ms"
                        : "Indexing failed; restarting it in {} ms",
                pause.toMillis(),
                failure);
        later(pause, () -> restart(damaged));
    }

    private synchronized void restart(boolean deleteStores) {
        if (stopped.isDone()) {
            return;
        }
        counters.restarts.increment();
        try {
            if (deleteStores) {
                folder.deleteStores();
            }
            launch();
        } catch (IOException | RuntimeException | Error e) {
            recover(e);
        }
    }

    private static @Nullable SetupException fatal(Throwable failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof FencedInstanceIdException) {
                return new SetupException(
                        "Another process has joined as this instance. If its data folder is a copy of this one, delete the file instance-id in the copy.");
            }
            if (cause instanceof UnknownFormatException
                    || cause instanceof AuthorizationException
                    || cause instanceof ConfigException
                    || cause instanceof PolicyViolationException
                    || cause instanceof InvalidReplicationFactorException
                    || cause instanceof UnsupportedVersionException
                    || cause.getClass() == InvalidConfigurationException.class
                    || cause instanceof InvalidSessionTimeoutException
                    || cause instanceof MissingSourceTopicException) {
                return new SetupException("Indexing has stopped", cause);
            }
        }
        return null;
    }

    private void later(Duration delay, Runnable task) {
        try {
            var unused = restarter.schedule(task, delay.toMillis(), TimeUnit.MILLISECONDS);
        } catch (RejectedExecutionException closed) {
            LOG.debug("Not restarting, since the pipeline has closed");
        }
    }

    private boolean closeClient(GroupMembershipOperation membership) {
        KafkaStreams closing = streams;
        streams = null;
        return closing == null
                || closing.close(CloseOptions.timeout(CLOSE_TIMEOUT).withGroupMembershipOperation(membership));
    }

    @Override
    public synchronized void close() {
        restarter.shutdownNow();
        if (!closeClient(
                leaveOnClose ? GroupMembershipOperation.LEAVE_GROUP : GroupMembershipOperation.REMAIN_IN_GROUP)) {
            LOG.warn("Indexing did not stop in {} s; its last transaction will be repeated", CLOSE_TIMEOUT.toSeconds());
        }
        stopped.complete(null);
    }
}
