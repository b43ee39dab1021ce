package dev.cooccur.server.cluster;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import dev.cooccur.index.Document;
import dev.cooccur.index.shard.ShardSnapshot;
import dev.cooccur.topology.Pipeline;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeoutException;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What an instance does with its own shards when asked, by itself or by another, other than run queries. */
final class ShardCalls {
    /** A question about some shards of one instance. It takes at most {@code timeout} to answer. */
    record Call<Q, A>(
            String name,
            Class<Q> questionType,
            Class<A> answerType,
            Duration timeout,
            BiFunction<Pipeline, Q, A> answerer) {}

    record Shards(List<Integer> numbers) {}

    record Statuses(List<ShardStatus> shards) {}

    record Lookup(String id) {}

    record Found(@Nullable Document document) {}

    record Offsets(Map<Integer, Long> byShard) {}

    record Unconfirmed(Set<Integer> shards) {}

    record Rebuild(List<Integer> shards, boolean await) {}

    private static final Duration QUICK = Duration.ofSeconds(5);

    /** A wait is made of short ones, between which the caller looks up the owners again. */
    private static final Duration VISIBILITY_WAIT = Duration.ofSeconds(1);

    private static final Duration LONGEST_REBUILD = Duration.ofMinutes(10);

    static final Call<Shards, Shards> HOLD = new Call<>("hold", Shards.class, Shards.class, QUICK, ShardCalls::hold);
    static final Call<Shards, Statuses> STATUS =
            new Call<>("status", Shards.class, Statuses.class, QUICK, ShardCalls::status);
    static final Call<Lookup, Found> FIND = new Call<>("find", Lookup.class, Found.class, QUICK, ShardCalls::find);
    static final Call<Offsets, Unconfirmed> AWAIT =
            new Call<>("await", Offsets.class, Unconfirmed.class, QUICK, ShardCalls::awaitVisible);
    static final Call<Rebuild, Shards> REBUILD =
            new Call<>("rebuild", Rebuild.class, Shards.class, LONGEST_REBUILD, ShardCalls::rebuild);
    static final Call<Shards, Shards> READ_WORDS =
            new Call<>("words", Shards.class, Shards.class, QUICK, ShardCalls::readWords);
    static final String EXPORT = "export";

    private ShardCalls() {}

    static void answer(Pipeline pipeline, String name, byte[] question, OutputStream out) throws IOException {
        if (name.equals(EXPORT)) {
            for (int shard : ((Shards) Wire.question(question, Shards.class)).numbers()) {
                export(pipeline, shard, out);
            }
            return;
        }
        Call<?, ?> call = Stream.of(HOLD, STATUS, FIND, AWAIT, REBUILD, READ_WORDS)
                .filter(known -> known.name().equals(name))
                .findAny()
                .orElseThrow(() -> Wire.otherVersion("there is no call " + name));
        out.write(Wire.write(answer(pipeline, call, question)));
    }

    static void export(Pipeline pipeline, int shard, OutputStream out) throws IOException {
        ShardExport.write(() -> snapshot(pipeline, shard), out);
    }

    private static <Q, A> A answer(Pipeline pipeline, Call<Q, A> call, byte[] question) {
        return call.answerer().apply(pipeline, call.questionType().cast(Wire.question(question, call.questionType())));
    }

    private static Shards hold(Pipeline pipeline, Shards shards) {
        Placement.here(pipeline, shards.numbers());
        return shards;
    }

    private static Shards readWords(Pipeline pipeline, Shards shards) {
        try {
            pipeline.words().catchUp();
            return shards;
        } catch (InterruptedException stopping) {
            throw ClusterException.stopping();
        }
    }

    private static Statuses status(Pipeline pipeline, Shards shards) {
        pipeline.refreshLag();
        long now = System.currentTimeMillis();
        String address = pipeline.settings().advertise();
        return new Statuses(Placement.here(pipeline, shards.numbers()).stream()
                .map(shard -> new ShardStatus(
                        shard.number(),
                        address,
                        shard.offset(),
                        shard.lag(),
                        shard.snapshot().stats(now)))
                .toList());
    }

    private static Found find(Pipeline pipeline, Lookup lookup) {
        ShardSnapshot shard = snapshot(pipeline, pipeline.shardOf(lookup.id()));
        return new Found(shard.find(lookup.id(), System.currentTimeMillis()));
    }

    private static Unconfirmed awaitVisible(Pipeline pipeline, Offsets offsets) {
        return new Unconfirmed(pipeline.awaitVisible(offsets.byShard(), VISIBILITY_WAIT));
    }

    private static Shards rebuild(Pipeline pipeline, Rebuild rebuild) {
        Shards shards = hold(pipeline, new Shards(rebuild.shards()));
        CompletableFuture<Void> done = pipeline.rebuild();
        try {
            if (rebuild.await()) {
                done.get(LONGEST_REBUILD.toMillis(), MILLISECONDS);
            }
            return shards;
        } catch (ExecutionException failed) {
            throw failed.getCause() instanceof RuntimeException failure
                    ? failure
                    : new IllegalStateException(failed.getCause());
        } catch (TimeoutException slow) {
            throw new ClusterException(
                    ClusterException.Reason.TIMED_OUT,
                    "the rebuild goes on after " + LONGEST_REBUILD.toMinutes() + " minutes");
        } catch (InterruptedException stopping) {
            throw ClusterException.stopping();
        }
    }

    private static ShardSnapshot snapshot(Pipeline pipeline, int shard) {
        return Placement.here(pipeline, List.of(shard)).get(0).snapshot();
    }
}
