package dev.cooccur.cli.faults;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

/**
 * Sends generated changes until each is accepted, and remembers what the index must then hold. An accepted change is
 * never sent again, so nothing hides its loss. Each document carries a word for its batch, which locates a difference.
 */
final class Ledger {
    /** Documents before this time are never changed. */
    static final String SETTLED = "to=2001-01-01";

    static final String SETTLED_ID = "settled";

    private static final long SETTLED_TIME = 946_684_800_000L;
    private static final long LATER_TIME = 1_600_000_000_000L;
    private static final int BATCH = 500;

    private final long seed;
    private final Random random;
    private final Map<String, Set<String>> documents = new ConcurrentHashMap<>();

    /** Ids with no unconfirmed write. Such a write may still arrive, and would then undo a later change. */
    private final List<String> changeable = new ArrayList<>();

    /** Ids that had such a write since the last {@link #forgetUnconfirmed}, and between the two last. */
    private List<String> unconfirmed = new ArrayList<>();

    private List<String> unconfirmedBefore = List.of();
    private int capacity = Integer.MAX_VALUE;
    private int batches;

    Ledger(long seed) {
        this.seed = seed;
        random = new Random(seed);
    }

    /** From this many documents on, batches replace old ones, so that the index stops growing. */
    void limitTo(int documents) {
        capacity = documents;
    }

    /** Lets ids be changed again whose unconfirmed writes are from before the last call, and long over. */
    void forgetUnconfirmed() {
        changeable.addAll(unconfirmedBefore);
        unconfirmedBefore = unconfirmed;
        unconfirmed = new ArrayList<>();
    }

    /** Sends documents that are never changed. It may be called beside {@link #sendBatch}. */
    void sendFixed(Supplier<Node> target, Map<String, Set<String>> batch, long time) {
        send(target, batch, () -> time);
    }

    /** Sends documents in the {@link #SETTLED} window, and returns their counts. */
    Map<String, Long> sendSettled(Supplier<Node> target) {
        Map<String, Set<String>> batch = newDocuments();
        batch.put(SETTLED_ID, words());
        send(target, batch, () -> SETTLED_TIME + random.nextInt(1_000_000));
        return counts(batch.values());
    }

    /** Sends new documents, replaces a tenth as many, and deletes one. */
    void sendBatch(Supplier<Node> target) {
        Map<String, Set<String>> batch = newDocuments();
        for (int i = 0; i < BATCH / 10 && !changeable.isEmpty(); i++) {
            batch.put(takeChangeable(), words());
        }
        boolean atOnce = send(target, batch, () -> LATER_TIME + random.nextInt(1_000_000));
        (atOnce ? changeable : unconfirmed).addAll(batch.keySet());
        if (!changeable.isEmpty()) {
            String id = takeChangeable();
            deliver(target, "DELETE", "/v1/documents/" + id, "");
            documents.remove(id);
        }
    }

    int size() {
        return documents.size();
    }

    /** Waits until the instance has no lag, then compares its counts under every plan with the naive ones. */
    void verify(Node instance) {
        String where = "seed " + seed + ", " + instance.address();
        assertThat(caughtUp(instance, "/v1/status").get("documents").asLong())
                .as(where)
                .isEqualTo(documents.size());
        assertThat(counts(caughtUp(instance, "/v1/top?k=10000"))).as(where).isEqualTo(counts(documents.values()));
        Map<String, Long> expected = counts(documents.values().stream()
                .filter(words -> words.contains("w1"))
                .toList());
        expected.remove("w1");
        for (String plan : List.of("forward", "filter", "matrix")) {
            assertThat(counts(caughtUp(instance, "/v1/top?q=w1&k=10000&plan=" + plan)))
                    .as("%s, plan %s", where, plan)
                    .isEqualTo(expected);
        }
    }

    static Map<String, Long> counts(JsonNode top) {
        Map<String, Long> counts = new HashMap<>();
        top.get("terms")
                .forEach(term ->
                        counts.put(term.get("term").asText(), term.get("count").asLong()));
        return counts;
    }

    private static Map<String, Long> counts(Collection<Set<String>> documents) {
        return documents.stream().flatMap(Set::stream).collect(groupingBy(word -> word, HashMap::new, counting()));
    }

    private static JsonNode caughtUp(Node instance, String path) {
        Node.Reply[] last = new Node.Reply[1];
        Node.until(instance.address() + " answers " + path + " with no lag", () -> {
            instance.checkAlive();
            last[0] = instance.get(path);
            return last[0].status() == 200 && last[0].json().get("lag").asLong() == 0;
        });
        return last[0].json();
    }

    private Map<String, Set<String>> newDocuments() {
        batches++;
        Map<String, Set<String>> batch = new LinkedHashMap<>();
        for (int i = 0; i < BATCH; i++) {
            batch.put(
                    documents.size() >= capacity && !changeable.isEmpty() ? takeChangeable() : "d" + batches + "-" + i,
                    words());
        }
        return batch;
    }

    private Set<String> words() {
        Set<String> words = new TreeSet<>(Set.of("batch" + batches));
        random.ints(6, 2, 300).forEach(bound -> words.add("w" + random.nextInt(1 + random.nextInt(bound))));
        return words;
    }

    private String takeChangeable() {
        int index = random.nextInt(changeable.size());
        String id = changeable.set(index, changeable.get(changeable.size() - 1));
        changeable.remove(changeable.size() - 1);
        return id;
    }

    private boolean send(Supplier<Node> target, Map<String, Set<String>> batch, LongSupplier time) {
        String lines = batch.entrySet().stream()
                .map(document -> "{\"id\": \"%s\", \"time\": %d, \"text\": \"%s\"}\n"
                        .formatted(document.getKey(), time.getAsLong(), String.join(" ", document.getValue())))
                .collect(joining());
        boolean atOnce = deliver(target, "POST", "/v1/documents", lines);
        documents.putAll(batch);
        return atOnce;
    }

    /** Repeats a request until it is accepted, and tells whether the first attempt was. */
    private static boolean deliver(Supplier<Node> target, String method, String path, String body) {
        if (isAccepted(target.get().call(method, path, body))) {
            return true;
        }
        Node.until(
                method + " " + path + " is accepted",
                () -> isAccepted(target.get().call(method, path, body)));
        return false;
    }

    private static boolean isAccepted(Node.Reply reply) {
        assertThat(reply.status()).as(reply.body()).isIn(0, 200, 202, 204, 429, 503, 507);
        return reply.status() / 100 == 2;
    }
}
