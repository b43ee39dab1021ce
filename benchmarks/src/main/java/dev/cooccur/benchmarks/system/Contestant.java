package dev.cooccur.benchmarks.system;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cooccur.mining.Measure;
import java.io.Closeable;
import java.io.IOException;
import java.util.List;

/** A running system that loads a corpus and ranks terms over HTTP. */
interface Contestant extends Closeable {
    int SHARDS = 4;

    ServerProcess server();

    /** The request that gets a 200 once the index can be queried. */
    Connection.Call readiness();

    /** The request that adds the corpus's documents {@code [from, to)}. */
    Connection.Call batch(Corpus corpus, int from, int to);

    /** Throws unless the answer to a batch says that every document was taken. */
    void checkReceipt(JsonNode receipt) throws IOException;

    void awaitQueryable(long documents) throws IOException;

    /** Adds a last small batch, and returns when the system holds so many documents and has come to rest. */
    void finish(Connection.Call lastBatch, long documents) throws IOException;

    /** The ways to ask for the top terms that go with a term. The fastest counts. */
    List<Connection.Call> top(String query, Measure by);

    Corpus.Top readTop(String query, JsonNode answer);

    /** Asks, and compares the answer with brute force. */
    default Accuracy check(Corpus corpus, String query, Measure by, Connection.Call call) throws IOException {
        return Accuracy.of(corpus, query, by, readTop(query, server().call(call)));
    }

    @Override
    default void close() {
        server().close();
    }
}
