package dev.cooccur.server;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.cooccur.common.HttpCall;
import dev.cooccur.common.Worker;
import dev.cooccur.index.Deadline;
import dev.cooccur.server.http.Request;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URLEncoder;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Has an idle server query itself for a few seconds, so that a person's first questions meet compiled code. Answers are
 * thrown away: nothing is cached but the code, and the pages of the index that were read.
 */
final class WarmUp implements Worker.Task {
    private static final Logger LOG = LoggerFactory.getLogger(WarmUp.class);
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final Duration TIMEOUT = Duration.ofSeconds(10);

    /** Queries run in turns this long, each only if no document has been indexed since the turn before began. */
    private static final Duration TURN = Duration.ofMillis(200);

    private static final int TURNS = 20;

    /** A smaller index answers quickly even from the interpreter. */
    private static final long FEWEST_DOCUMENTS = 10_000;

    /** A larger index is asked only about its newest day, so that the warm-up does not read it all from disk. */
    private static final long MOST_DOCUMENTS_FOR_ALL_TIME = 5_000_000;

    private final String url;
    private final @Nullable String token;
    private final LongSupplier indexed;
    private final LongSupplier documents;
    private final Deque<String> queries = new ArrayDeque<>();
    private long lastIndexed = -1;
    private int turns;

    /** {@code indexed} counts the records applied here so far, and {@code documents} those that can be queried here. */
    WarmUp(String url, @Nullable String token, LongSupplier indexed, LongSupplier documents) {
        this.url = url;
        this.token = token;
        this.indexed = indexed;
        this.documents = documents;
    }

    @Override
    public void step() throws InterruptedException {
        long before = lastIndexed;
        lastIndexed = indexed.getAsLong();
        try {
            if (before < 0) {
                // This loads the classes of a query while the shards are still being opened.
                ask("partial=true&q=cooccur");
            } else if (turns < TURNS && before == lastIndexed && documents.getAsLong() >= FEWEST_DOCUMENTS) {
                takeTurn();
                turns++;
                return;
            }
        } catch (IOException refused) {
            LOG.debug("A warm-up query got no answer", refused);
        }
        Thread.sleep(turns < TURNS ? TURN.toMillis() : Long.MAX_VALUE);
    }

    private void takeTurn() throws IOException {
        Deadline end = Deadline.after(TURN);
        if (queries.isEmpty()) {
            chooseQueries();
        }
        while (!queries.isEmpty() && !end.hasPassed()) {
            queries.addLast(queries.removeFirst());
            ask(queries.getLast());
        }
    }

    /** Terms from the most frequent down to rare ones, since their numbers of hits decide which code counts them. */
    private void chooseQueries() throws IOException {
        String window = documents.getAsLong() > MOST_DOCUMENTS_FOR_ALL_TIME ? "window=1d&to=latest&" : "";
        JsonNode terms = JSON.readTree(ask(window + "k=10000")).path("terms");
        for (int rank = 0; rank < terms.size(); rank += 1 + rank / 2) {
            String term = terms.get(rank).path("term").asText().replaceAll("[\\\\\"]", "\\\\$0");
            String query = window + "k=100&q=" + URLEncoder.encode('"' + term + '"', UTF_8);
            queries.add(query);
            queries.add(query + (rank % 2 == 0 ? "&by=jlh" : "&by=llr"));
        }
    }

    private byte[] ask(String parameters) throws IOException {
        HttpCall call = HttpCall.direct("GET", URI.create(url + "/v1/top?" + parameters))
                .timeouts(TIMEOUT, TIMEOUT)
                .bearer(token)
                .header(Request.WARM_UP_HEADER, "true");
        int status = call.send(null);
        try (InputStream body = call.body()) {
            byte[] answer = body.readAllBytes();
            if (status != 200) {
                throw new IOException("status " + status);
            }
            return answer;
        }
    }
}
