package dev.cooccur.server.api;

import dev.cooccur.index.Document;
import dev.cooccur.index.InvalidDocumentException;
import dev.cooccur.index.Limits;
import dev.cooccur.server.cluster.Cluster;
import dev.cooccur.server.http.Admission;
import dev.cooccur.server.http.Parameter;
import dev.cooccur.server.http.ProblemException;
import dev.cooccur.server.http.Request;
import dev.cooccur.server.http.Route;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.List;

/** Reads and deletes documents by id, and exports them all. */
public final class DocumentRoutes {
    static final Parameter<Boolean> WAIT = Parameter.flag("wait", "Answer only once queries see the change.");

    private static final String BY_ID = "/v1/documents/<id>";
    private static final String JSON_LINES = "application/x-ndjson";

    private final Admission byId = new Admission("requests by id", 32, 32);

    /** An export reads the whole disk, and holds its snapshot for as long as its client takes. */
    private final Admission exports = new Admission("exports", 2, 0);

    private final Cluster cluster;
    private final Ingest ingest;
    private final Duration waitTimeout;

    record Deleted(String deleted) {}

    public DocumentRoutes(Cluster cluster, Ingest ingest, Capacity capacity) {
        this.cluster = cluster;
        this.ingest = ingest;
        this.waitTimeout = capacity.waitTimeout();
    }

    public List<Route> routes() {
        return List.of(
                Route.get(BY_ID, "One document").answer(Document.class, this::find),
                Route.delete(BY_ID, "Delete a document").with(WAIT).answer(Deleted.class, this::delete),
                FormerIdsRoute.route(ingest),
                Route.get("/v1/export", "Every document, as JSON Lines that can be loaded again")
                        .handle(JSON_LINES, this::export));
    }

    private Document find(Request request) throws IOException, InterruptedException {
        String id = id(request);
        return byId.run(waitTimeout, () -> cluster.find(id))
                .orElseThrow(() -> ProblemException.notFound("there is no document with the id '" + id + "'"));
    }

    /** An unknown id is no error: its document may be in Kafka already, and this deletion then follows it. */
    private Deleted delete(Request request) throws IOException, InterruptedException {
        String id = id(request);
        return byId.run(waitTimeout, () -> {
            Ingest.Sender sender = ingest.newSender();
            sender.delete(id);
            sender.flush();
            if (request.get(WAIT)) {
                sender.awaitVisible();
            }
            return new Deleted(id);
        });
    }

    private void export(Request request) throws IOException, InterruptedException {
        exports.run(Duration.ZERO, () -> {
            OutputStream out = request.replyStream(JSON_LINES);
            cluster.export(out);
            return out;
        });
    }

    private static String id(Request request) {
        String id = request.path("id");
        try {
            Limits.checkId(id);
        } catch (InvalidDocumentException impossible) {
            throw ProblemException.badRequest(String.valueOf(impossible.getMessage()));
        }
        return id;
    }
}
