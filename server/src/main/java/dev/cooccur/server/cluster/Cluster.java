package dev.cooccur.server.cluster;

import static java.util.Comparator.comparingInt;
import static java.util.stream.Collectors.toMap;

import dev.cooccur.index.Deadline;
import dev.cooccur.index.Document;
import dev.cooccur.index.StaleSnapshotException;
import dev.cooccur.mining.Instances;
import dev.cooccur.mining.words.Reanalysis;
import dev.cooccur.mining.words.ReanalysisException;
import dev.cooccur.server.cluster.Peers.Peer;
import dev.cooccur.server.cluster.ShardCalls.Call;
import dev.cooccur.server.cluster.ShardCalls.Lookup;
import dev.cooccur.server.cluster.ShardCalls.Offsets;
import dev.cooccur.server.cluster.ShardCalls.Rebuild;
import dev.cooccur.server.cluster.ShardCalls.Shards;
import dev.cooccur.topology.Batch;
import dev.cooccur.topology.Pipeline;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The whole index, wherever its shards are. Any thread may call any method. Each covers every shard that it concerns
 * exactly once, or throws a {@link ShardsUnavailableException}.
 */
public final class Cluster implements AutoCloseable {
    /** The HTTP status by which an instance tells another that a query must start again on newer snapshots. */
    public static final int STALE_STATUS = 410;

    /** A snapshot goes stale once for each rebuild that ends under it, and several shards may rebuild together. */
    private static final int ATTEMPTS = 5;

    private static final long RETRY_MILLIS = 50;
    private static final Duration LONGEST_SILENCE = Duration.ofSeconds(60);

    private final Pipeline pipeline;
    private final Peers peers;
    private final Rounds rounds;
    private final List<Integer> allShards;

    /** By shard, the end of what this instance has written. An owner elsewhere hears of that a moment later. */
    private final AtomicLongArray written;

    public Cluster(Pipeline pipeline, @Nullable String token) {
        this.pipeline = pipeline;
        this.peers = new Peers(pipeline.settings().name(), token, address -> hasLeft(pipeline, address));
        this.rounds = new Rounds(pipeline, peers);
        this.allShards =
                IntStream.range(0, pipeline.settings().shards()).boxed().toList();
        this.written = new AtomicLongArray(allShards.size());
    }

    /** The path below which instances of this index call each other, or none if this one has a broker of its own. */
    public Optional<String> peerPath() {
        return pipeline.settings().clustered()
                ? Optional.of(Wire.path(pipeline.settings().name(), ""))
                : Optional.empty();
    }

    /** Answers another instance's call, which is named by the rest of its path. */
    public void answer(String call, byte[] question, OutputStream out) throws IOException {
        if (call.startsWith(Rounds.CALL)) {
            out.write(Wire.write(rounds.answer(call.substring(Rounds.CALL.length()), question)));
        } else {
            ShardCalls.answer(pipeline, call, question, out);
        }
    }

    /** Runs a query on one snapshot of every shard. It may be run again on newer ones, so it must have no effects. */
    public <R> Covered<R> query(Deadline deadline, boolean partial, Function<Instances, R> query) {
        try {
            return run(deadline, partial, query);
        } catch (StaleSnapshotException stale) {
            Reanalysis progress = run(deadline, partial, Reanalysis::of).answer();
            throw progress.finished() ? stale : new ReanalysisException(progress);
        }
    }

    private <R> Covered<R> run(Deadline deadline, boolean partial, Function<Instances, R> query) {
        return cover(allShards, partial, placement -> {
            try (Rounds.Query instances = rounds.begin(placement, deadline)) {
                R answer = query.apply(instances);
                instances.requireAnalysis(pipeline.context().analysis().generation());
                return new Covered<>(answer, lag(instances.progress()), List.of());
            }
        });
    }

    public Covered<List<ShardStatus>> status(boolean partial) {
        return cover(allShards, partial, placement -> {
            List<ShardStatus> shards = askAll(placement, ShardCalls.STATUS, Shards::new).stream()
                    .flatMap(statuses -> statuses.shards().stream())
                    .sorted(comparingInt(ShardStatus::shard))
                    .toList();
            return new Covered<>(
                    shards, shards.stream().mapToLong(ShardStatus::lag).sum(), List.of());
        });
    }

    /** Returns only if every shard can be queried now. */
    public void checkReady() {
        askOwners(allShards, ShardCalls.HOLD, Shards::new);
    }

    public Optional<Document> find(String id) {
        return Optional.ofNullable(askOwners(List.of(pipeline.shardOf(id)), ShardCalls.FIND, shards -> new Lookup(id))
                .get(0)
                .document());
    }

    public void rebuild(boolean await) {
        askOwners(allShards, ShardCalls.REBUILD, shards -> new Rebuild(shards, await));
    }

    /** Waits until the owners of shards know the latest analysis and muted terms, as far as they can be reached. */
    public void spreadWordSettings() {
        cover(
                allShards,
                true,
                placement -> new Covered<>(askAll(placement, ShardCalls.READ_WORDS, Shards::new), 0, List.of()));
    }

    /** Waits until Kafka has the whole batch, and returns the offsets to give to {@link #awaitVisible}. */
    public Map<Integer, Long> commit(Batch batch) {
        Map<Integer, Long> offsets = batch.await();
        offsets.forEach((shard, offset) -> written.accumulateAndGet(shard, offset, Math::max));
        return offsets;
    }

    /** Waits, through any rebalance, until queries see these offsets. Throws {@link ClusterException} after the timeout. */
    public void awaitVisible(Map<Integer, Long> offsets, Duration timeout) throws InterruptedException {
        Deadline deadline = Deadline.after(timeout);
        Map<Integer, Long> pending = new HashMap<>(offsets);
        while (true) {
            pending.keySet().retainAll(unconfirmed(pending));
            if (pending.isEmpty()) {
                return;
            }
            if (deadline.remaining().isZero()) {
                throw new ClusterException(
                        ClusterException.Reason.TIMED_OUT,
                        "the change is safe in Kafka, but after " + timeout.toSeconds() + " s it is not yet seen in "
                                + ShardsUnavailableException.name(pending.keySet()));
            }
            Thread.sleep(RETRY_MILLIS);
        }
    }

    /** Writes every document as JSON Lines, shard after shard. */
    public void export(OutputStream out) throws IOException {
        checkReady();
        for (int shard : allShards) {
            Optional<Peer> owner = remoteOwner(shard);
            if (owner.isPresent()) {
                peers.copy(owner.get(), ShardCalls.EXPORT, new Shards(List.of(shard)), LONGEST_SILENCE, out);
            } else {
                ShardCalls.export(pipeline, shard, out);
            }
        }
    }

    /** Snapshots held for other instances' queries. */
    public long leases() {
        return rounds.leased();
    }

    @Override
    public void close() {
        peers.close();
    }

    /** Repeats the work on newer snapshots when it meets a stale one and, if allowed, without the shards that fail. */
    private <R> Covered<R> cover(Collection<Integer> shards, boolean partial, Function<Placement, Covered<R>> work) {
        Set<Integer> wanted = new TreeSet<>(shards);
        for (int attempt = 1; ; ) {
            try {
                Covered<R> covered = work.apply(Placement.of(pipeline, wanted));
                List<Integer> missing =
                        shards.stream().filter(shard -> !wanted.contains(shard)).toList();
                return new Covered<>(covered.answer(), covered.lag(), missing);
            } catch (ShardsUnavailableException unavailable) {
                if (!partial || !wanted.removeAll(unavailable.shards())) {
                    throw unavailable;
                }
            } catch (StaleSnapshotException stale) {
                if (attempt++ == ATTEMPTS) {
                    throw stale;
                }
            }
        }
    }

    private <Q, A> List<A> askOwners(List<Integer> shards, Call<Q, A> call, Function<List<Integer>, Q> question) {
        return cover(shards, false, placement -> new Covered<>(askAll(placement, call, question), 0, List.of()))
                .answer();
    }

    private <Q, A> List<A> askAll(Placement placement, Call<Q, A> call, Function<List<Integer>, Q> question) {
        List<PeerCall> pending = new ArrayList<>();
        try {
            placement
                    .remote()
                    .forEach((address, shards) -> pending.add(peers.start(
                            new Peer(address, shards),
                            call.name(),
                            question.apply(shards),
                            call.answerType(),
                            call.timeout())));
            List<A> answers = new ArrayList<>();
            if (!placement.local().isEmpty()) {
                answers.add(call.answerer().apply(pipeline, question.apply(placement.localNumbers())));
            }
            pending.forEach(reply -> answers.add(call.answerType().cast(reply.await())));
            return answers;
        } finally {
            pending.forEach(PeerCall::end);
        }
    }

    private Set<Integer> unconfirmed(Map<Integer, Long> offsets) {
        Function<List<Integer>, Offsets> question =
                shards -> new Offsets(shards.stream().collect(toMap(shard -> shard, offsets::get)));
        Set<Integer> unconfirmed = new TreeSet<>();
        try {
            askAll(Placement.of(pipeline, offsets.keySet()), ShardCalls.AWAIT, question)
                    .forEach(answer -> unconfirmed.addAll(answer.shards()));
        } catch (ShardsUnavailableException moving) {
            unconfirmed.addAll(offsets.keySet());
        }
        return unconfirmed;
    }

    private Optional<Peer> remoteOwner(int shard) {
        return Placement.of(pipeline, List.of(shard)).remote().keySet().stream()
                .findFirst()
                .map(address -> new Peer(address, List.of(shard)));
    }

    private static boolean hasLeft(Pipeline pipeline, String address) {
        Map<Integer, String> owners = pipeline.owners();
        return owners.size() == pipeline.settings().shards() && !owners.containsValue(address);
    }

    private long lag(List<Progress> shards) {
        return shards.stream()
                .mapToLong(shard -> Math.max(shard.lag(), written.get(shard.shard()) - shard.offset()))
                .sum();
    }
}
