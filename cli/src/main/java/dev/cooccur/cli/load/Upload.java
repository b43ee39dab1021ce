package dev.cooccur.cli.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cooccur.cli.client.ApiClient;
import dev.cooccur.cli.client.ClientException;
import dev.cooccur.cli.client.Parameters;
import dev.cooccur.cli.output.Answer;
import dev.cooccur.cli.words.LanguageCheck;
import dev.cooccur.common.Threads;
import dev.cooccur.index.Deadline;
import dev.cooccur.index.Document;
import dev.cooccur.index.analysis.AnalysisSettings;
import dev.cooccur.input.DocumentJson;
import dev.cooccur.input.FormerIds;
import dev.cooccur.input.FormerIds.FormerId;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Sends documents to a server in batches, while the next ones are being read.
 *
 * <p>A document's id picks its lane, and each lane has one request in flight. So requests overlap, yet two versions of
 * one document arrive in order. Every document carries its id, which makes a batch safe to send again.
 */
final class Upload implements DocumentSink {
    /** One lane is parsed by the server while the other waits for Kafka. */
    private static final int LANES = 2;

    /** Some thousands of documents: enough to hide the cost of a request. */
    private static final int BATCH_BYTES = 1 << 20;

    /** Longer than a restart or a failover takes. */
    private static final Duration OUTAGE_TIMEOUT = Duration.ofMinutes(5);

    private static final Duration POLL = Duration.ofMillis(50);
    private static final int NOT_FOUND = 404;
    private static final int TOO_MANY_REQUESTS = 429;
    private static final JsonFactory JSON = new JsonFactory().setRootValueSeparator("\n");

    private final ApiClient client;
    private final Consumer<String> remarks;
    private final List<Lane> lanes = new ArrayList<>();
    private final List<String> refusals = Collections.synchronizedList(new ArrayList<>());
    private final Executor senders = Executors.newCachedThreadPool(Threads.daemons("cooccur-upload"));
    private volatile boolean reached;
    private boolean warnedOfOldServer;

    Upload(ApiClient client, Consumer<String> remarks) {
        this.client = client;
        this.remarks = remarks;
        for (int i = 0; i < LANES; i++) {
            lanes.add(new Lane());
        }
    }

    @Override
    public void accept(Document document) {
        lanes.get(Math.floorMod(document.id().hashCode(), LANES)).add(document);
    }

    @Override
    public void flush() {
        lanes.stream().filter(lane -> lane.inFlight.isDone()).forEach(Lane::send);
    }

    @Override
    public void finish() {
        lanes.forEach(Lane::send);
        lanes.forEach(Lane::await);
        if (reached) {
            awaitVisible();
        }
    }

    @Override
    public long deleteStored(List<FormerId> ids) {
        ObjectNode body = JsonNodeFactory.instance.objectNode();
        ArrayNode list = body.putArray("ids");
        ids.forEach(former -> list.addObject().put("id", former.id()).put("text", former.text()));
        try {
            return withRetries(() -> client.call(
                            "POST",
                            FormerIds.PATH,
                            new Parameters(),
                            body.toString().getBytes(UTF_8)))
                    .get("deleted")
                    .asLong();
        } catch (ClientException e) {
            if (e.status() != NOT_FOUND) {
                throw e;
            }
            if (!warnedOfOldServer) {
                remarks.accept(
                        "The server is older than this command. If an older command loaded this file, its documents are now there twice;"
                                + " upgrade the server and load the file again to remove them.");
            }
            warnedOfOldServer = true;
            return 0;
        }
    }

    @Override
    public Optional<AnalysisSettings> analysis() {
        return LanguageCheck.settingsOf(client);
    }

    @Override
    public List<String> refusals() {
        return List.copyOf(refusals);
    }

    /** Waits for what Kafka holds now, not for no lag at all, which never comes while others keep sending. */
    private void awaitVisible() {
        Map<Integer, Long> targets = new HashMap<>();
        while (true) {
            Answer status = withRetries(() -> client.get("/v1/status", new Parameters()));
            boolean behind = false;
            for (JsonNode shard : status.get("shards")) {
                long offset = shard.path("offset").asLong();
                long lag = shard.path("lag").asLong();
                long target = targets.computeIfAbsent(shard.path("shard").asInt(), unused -> offset + lag);
                behind |= lag > 0 && offset < target;
            }
            if (!behind) {
                return;
            }
            pause(POLL);
        }
    }

    private void post(byte[] batch) {
        Answer answer = withRetries(() -> client.call("POST", "/v1/documents", new Parameters(), batch));
        if (!answer.get("accepted").isNumber()) {
            throw new ClientException(
                    "the answer does not say what was accepted; is that a Cooccur server?", 200, null, null);
        }
        reached = true;
        for (int i = 0; i < answer.get("rejected").asInt(); i++) {
            refusals.add(answer.get("errors").path(i).path("message").asText("no reason given"));
        }
    }

    /** Waits out a server that is busy, and for a while one that is unavailable or has gone away during the load. */
    private Answer withRetries(Supplier<Answer> call) {
        Deadline deadline = Deadline.after(OUTAGE_TIMEOUT);
        for (int attempt = 1; ; attempt++) {
            try {
                return call.get();
            } catch (ClientException e) {
                boolean busy = e.status() == TOO_MANY_REQUESTS;
                boolean away = (e.status() >= 502 && e.status() <= 504)
                        || (e.status() == ClientException.UNREACHABLE && reached);
                if (!busy && (!away || deadline.hasPassed())) {
                    throw e;
                }
                if (away && attempt % 30 == 3) {
                    remarks.accept("Still trying: " + e.getMessage());
                }
                pause(e.retryAfter().orElse(Duration.ofSeconds(1)));
            }
        }
    }

    private static void pause(Duration duration) {
        try {
            Thread.sleep(Math.max(duration.toMillis(), POLL.toMillis()));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("interrupted", e);
        }
    }

    private final class Lane {
        private final ByteArrayOutputStream batch = new ByteArrayOutputStream();
        private final JsonGenerator json;
        private CompletableFuture<Void> inFlight = CompletableFuture.completedFuture(null);

        Lane() {
            try {
                json = JSON.createGenerator(batch);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        void add(Document document) {
            try {
                DocumentJson.write(document, json);
                json.flush();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
            if (batch.size() >= BATCH_BYTES) {
                send();
            }
        }

        void send() {
            await();
            if (batch.size() > 0) {
                byte[] bytes = batch.toByteArray();
                batch.reset();
                inFlight = CompletableFuture.runAsync(() -> post(bytes), senders);
            }
        }

        void await() {
            try {
                inFlight.join();
            } catch (CompletionException e) {
                throw e.getCause() instanceof RuntimeException failure ? failure : e;
            }
        }
    }
}
