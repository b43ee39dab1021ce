package dev.cooccur.server.cluster;

import com.github.benmanes.caffeine.cache.Ticker;
import dev.cooccur.index.Deadline;
import dev.cooccur.index.StaleSnapshotException;
import dev.cooccur.index.memory.MemoryUse;
import dev.cooccur.index.memory.Reservation;
import dev.cooccur.index.search.IndexView;
import dev.cooccur.mining.Instances;
import dev.cooccur.mining.Step;
import dev.cooccur.mining.steps.Steps;
import dev.cooccur.server.cluster.Peers.Peer;
import dev.cooccur.topology.LocalShard;
import dev.cooccur.topology.Pipeline;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/**
 * Both ends of running a query's {@link Step}s on several instances.
 *
 * <p>The first round names the shards, and each peer leases its snapshots of them under the query's id. Later rounds
 * name only the lease, so they read the same documents even if the shards have changed or moved. A finished lease is
 * released by the next round to that peer, whatever its query. A query thus costs no call beyond its own rounds.
 */
final class Rounds {
    /** Room for the running queries of many instances, yet well under the HTTP threads that their rounds take. */
    private static final int LEASES = 128;

    private static final Duration LONGEST_LEASE = Duration.ofHours(1);

    /** A round's call is this, and the name of its step. */
    static final String CALL = "rounds/";

    private final Pipeline pipeline;
    private final Peers peers;
    private final Leases<IndexView> leases = new Leases<>(LEASES, Ticker.systemTicker());
    private final Map<String, List<String>> finishedByPeer = new ConcurrentHashMap<>();

    /** {@code shards} is empty after the first round. {@code now} is the caller's clock, by which retention counts. */
    record Round<S>(String lease, List<Integer> shards, long now, long millisLeft, List<String> finished, S step) {}

    /** {@code analysis} names the analysis under which the peer read the query and counted. */
    record Outcome<R>(List<Progress> progress, long analysis, R answer) {}

    Rounds(Pipeline pipeline, Peers peers) {
        this.pipeline = pipeline;
        this.peers = peers;
    }

    Query begin(Placement placement, Deadline deadline) {
        return new Query(placement, deadline);
    }

    long leased() {
        return leases.size();
    }

    Outcome<?> answer(String step, byte[] question) {
        Round<?> round = (Round<?>) Wire.question(question, Wire.generic(Round.class, stepType(step)));
        leases.release(round.finished());
        Duration left = Duration.ofMillis(Math.min(round.millisLeft(), LONGEST_LEASE.toMillis()));
        List<LocalShard> shards = Placement.here(pipeline, round.shards());
        IndexView view = shards.isEmpty() ? leases.get(round.lease()) : view(shards, round.now());
        if (!shards.isEmpty()) {
            leases.grant(round.lease(), view, left);
        }
        Object answer = ((Step<?>) round.step()).run(view, Deadline.after(left));
        return new Outcome<>(Progress.of(shards), view.analysis(), answer);
    }

    private static Class<?> stepType(String name) {
        try {
            return Steps.named(name);
        } catch (IllegalArgumentException unknown) {
            throw Wire.otherVersion("there is no step " + name);
        }
    }

    private IndexView view(List<LocalShard> shards, long now) {
        return new IndexView(
                pipeline.context(), shards.stream().map(LocalShard::snapshot).toList(), now);
    }

    /** One query's view of the whole index, for one thread. This instance comes first, then peers by address. */
    final class Query implements Instances, AutoCloseable {
        private final long now = System.currentTimeMillis();
        private final long analysis = pipeline.context().analysis().generation();
        private final Placement placement;
        private final Deadline deadline;
        private final List<IndexView> local;
        private final List<Progress> progress;
        private final String lease;
        private boolean leased;

        private Query(Placement placement, Deadline deadline) {
            this.placement = placement;
            this.deadline = deadline;
            boolean onlyCoordinates =
                    placement.local().isEmpty() && !placement.remote().isEmpty();
            this.local = onlyCoordinates ? List.of() : List.of(view(placement.local(), now));
            this.progress = new ArrayList<>(Progress.of(placement.local()));
            this.lease = placement.remote().isEmpty() ? "" : UUID.randomUUID().toString();
        }

        @Override
        public int size() {
            return local.size() + placement.remote().size();
        }

        @Override
        public Deadline deadline() {
            return deadline;
        }

        @Override
        public Reservation reserve() {
            return pipeline.context().memory().open(MemoryUse.QUERIES, deadline);
        }

        @Override
        public <R> List<R> ask(Step<R> step) {
            deadline.check();
            List<PeerCall> pending = new ArrayList<>();
            try {
                placement.remote().forEach((address, shards) -> pending.add(send(new Peer(address, shards), step)));
                leased = true;
                List<R> answers = new ArrayList<>();
                local.forEach(view -> answers.add(step.run(view, deadline)));
                for (PeerCall reply : pending) {
                    Outcome<?> outcome = (Outcome<?>) reply.await();
                    requireAnalysis(outcome.analysis());
                    progress.addAll(outcome.progress());
                    answers.add(step.answerType().cast(outcome.answer()));
                }
                return answers;
            } finally {
                pending.forEach(PeerCall::end);
            }
        }

        /** Counts under different analyses do not add up, nor do terms that were spelled before a change and after. */
        void requireAnalysis(long generation) {
            if (generation != analysis) {
                throw new StaleSnapshotException("the index's analysis is being changed");
            }
        }

        /** Of every shard that has been read. */
        List<Progress> progress() {
            return progress;
        }

        @Override
        public void close() {
            for (String address : placement.remote().keySet()) {
                finishedByPeer.merge(
                        address,
                        List.of(lease),
                        (earlier, later) -> Stream.concat(later.stream(), earlier.stream())
                                .limit(LEASES)
                                .toList());
            }
        }

        private PeerCall send(Peer peer, Step<?> step) {
            Duration left = deadline.remaining();
            List<String> finished = Objects.requireNonNullElse(finishedByPeer.remove(peer.address()), List.of());
            Round<?> round =
                    new Round<>(lease, leased ? List.of() : peer.shards(), now, left.toMillis(), finished, step);
            String call = CALL + step.getClass().getSimpleName();
            return peers.start(peer, call, round, Wire.generic(Outcome.class, step.answerType()), left);
        }
    }
}
