package dev.cooccur.cli.serve;

import dev.cooccur.cli.load.DocumentSink;
import dev.cooccur.index.Document;
import dev.cooccur.index.analysis.AnalysisSettings;
import dev.cooccur.input.FormerIds.FormerId;
import dev.cooccur.server.Server;
import dev.cooccur.server.api.Ingest;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;

/** Loads documents into a server in this process, with no HTTP between. */
final class ServerSink implements DocumentSink {
    private final Ingest ingest;
    private final Ingest.Sender sender;

    ServerSink(Server server) {
        this.ingest = server.ingest();
        this.sender = ingest.newSender();
    }

    @Override
    public Optional<AnalysisSettings> analysis() {
        return Optional.of(ingest.analysis());
    }

    @Override
    public void accept(Document document) {
        try {
            sender.send(document);
        } catch (InterruptedException stopping) {
            throw cancelled();
        }
    }

    @Override
    public long deleteStored(List<FormerId> ids) {
        return sender.deleteStored(ids);
    }

    /** The producer sends within milliseconds by itself. */
    @Override
    public void flush() {}

    @Override
    public void finish() {
        sender.flush();
        try {
            sender.awaitVisible();
        } catch (InterruptedException stopping) {
            throw cancelled();
        }
    }

    private static CancellationException cancelled() {
        Thread.currentThread().interrupt();
        return new CancellationException("the server is stopping");
    }
}
