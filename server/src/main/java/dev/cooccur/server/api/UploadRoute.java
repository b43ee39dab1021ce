package dev.cooccur.server.api;

import dev.cooccur.input.DocumentReader;
import dev.cooccur.input.Entry;
import dev.cooccur.input.Understanding;
import dev.cooccur.input.bytes.UnreadableInputException;
import dev.cooccur.input.options.ReadOptions;
import dev.cooccur.server.http.Admission;
import dev.cooccur.server.http.Parameter;
import dev.cooccur.server.http.ProblemException;
import dev.cooccur.server.http.Request;
import dev.cooccur.server.http.Route;
import dev.cooccur.topology.KafkaUnavailableException;
import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.MeterRegistry;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** {@code POST /v1/documents}: streams a body of any readable format into Kafka, and reports each bad line. */
public final class UploadRoute {
    static final List<Parameter<?>> READING = List.of(
            Parameter.texts("text", "The column or key that holds the text; several are joined."),
            Parameter.texts("time", "The column or key that holds the time, or `none`."),
            Parameter.text("id", "The column or key that holds the id, or `none`."),
            Parameter.texts("field", "A column or key to index as a field."),
            Parameter.texts("terms", "A column or key that holds ready-made terms."),
            Parameter.text("zone", "The zone of times that name none. UTC by default."),
            Parameter.text("date_order", "`dmy` or `mdy`, for dates that read both ways."),
            Parameter.text("format", "The format, if it should not be detected."),
            Parameter.text("encoding", "The character encoding, if it should not be detected."),
            Parameter.text("delimiter", "The character between columns, or `tab`."),
            Parameter.text("header", "`true` or `false`: whether a table's first row names its columns."),
            Parameter.text("sheet", "The sheet of a workbook."),
            Parameter.text("rows", "The key of a JSON object whose array holds the documents, or `none`."));

    /** Enough to see every kind of mistake in a file, without an answer as large as the request. */
    private static final int LISTED_ERRORS = 1_000;

    /** An upload may hold several of the largest rows, so the number of readers bounds their memory. */
    private final Admission admission = new Admission("uploads", 16, 32);

    private final Ingest ingest;
    private final Duration patience;
    private final Counter refused;

    record LineError(long line, String message) {}

    record Receipt(long accepted, long rejected, List<LineError> errors, Understanding understood) {}

    private UploadRoute(Ingest ingest, Capacity capacity, MeterRegistry metrics) {
        this.ingest = ingest;
        this.patience = capacity.patience();
        this.refused = Counter.builder("cooccur.documents.refused")
                .description("Lines of uploads that were refused before they reached Kafka")
                .register(metrics);
    }

    public static Route route(Ingest ingest, Capacity capacity, MeterRegistry metrics) {
        return Route.post("/v1/documents", "Add or replace documents: JSON Lines, an array, one object, CSV and more")
                .with(DocumentRoutes.WAIT)
                .with(READING)
                .takes(InputStream.class)
                .answer(Receipt.class, new UploadRoute(ingest, capacity, metrics)::answer);
    }

    private Receipt answer(Request request) throws IOException, InterruptedException {
        String type = request.context().contentType();
        if (type != null && type.toLowerCase(Locale.ROOT).startsWith("multipart/")) {
            throw new ProblemException(
                    415,
                    "a multipart form is not read; send the file itself as the body, as curl --data-binary @FILE does");
        }
        ReadOptions options;
        try {
            options = ReadOptions.forRequest(request.arguments().given());
        } catch (IllegalArgumentException refusal) {
            throw ProblemException.badRequest(String.valueOf(refusal.getMessage()));
        }
        return admission.run(patience, () -> new Upload(request).run(options));
    }

    private final class Upload {
        private final Request request;
        private final Ingest.Sender sender = ingest.newSender();
        private final List<LineError> errors = new ArrayList<>();
        private long rejected;

        Upload(Request request) {
            this.request = request;
        }

        /** Even a failure says how many documents got in, so that the sender knows where to go on. */
        Receipt run(ReadOptions options) throws IOException, InterruptedException {
            try {
                Understanding understood = sendAll(options);
                if (sender.accepted() == 0) {
                    throw ProblemException.badRequest(whyNone());
                }
                if (request.get(DocumentRoutes.WAIT)) {
                    sender.awaitVisible();
                }
                request.status(rejected == 0 ? 200 : 207);
                return new Receipt(sender.accepted(), rejected, errors, understood);
            } catch (UnreadableInputException | ProblemException | KafkaUnavailableException failure) {
                throw ProblemException.of(failure)
                        .with("accepted", sender.accepted())
                        .with("rejected", rejected)
                        .with("errors", errors);
            }
        }

        private Understanding sendAll(ReadOptions options) throws IOException, InterruptedException {
            Understanding understood;
            try (DocumentReader reader =
                    DocumentReader.open(request.stream(), request.context().contentType(), options)) {
                for (Entry entry = reader.next(); entry != null; entry = reader.next()) {
                    take(entry);
                }
                understood = reader.understanding();
            } catch (IOException | ProblemException cutShort) {
                sender.flush();
                throw cutShort;
            }
            sender.flush();
            return understood;
        }

        private void take(Entry entry) throws InterruptedException {
            if (entry instanceof Entry.Accepted accepted) {
                try {
                    sender.send(accepted.document());
                } catch (IllegalArgumentException unsendable) {
                    reject(accepted.line(), String.valueOf(unsendable.getMessage()));
                }
            } else if (entry instanceof Entry.Rejected rejection) {
                reject(rejection.line(), rejection.message());
            }
        }

        private void reject(long line, String message) {
            refused.increment();
            if (rejected++ < LISTED_ERRORS) {
                errors.add(new LineError(line, message));
            }
        }

        private String whyNone() {
            return errors.isEmpty()
                    ? "the body holds no documents"
                    : "no document was accepted; line " + errors.get(0).line() + ": "
                            + errors.get(0).message();
        }
    }
}
