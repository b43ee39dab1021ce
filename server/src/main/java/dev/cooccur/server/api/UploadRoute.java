package dev.cooccur.server.api;

import com.fasterxml.jackson.annotation.JsonInclude;
import dev.cooccur.index.Document;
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
import org.jspecify.annotations.Nullable;

/** {@code POST /v1/documents}: streams a body of any readable format into Kafka, and reports each bad line. */
public final class UploadRoute {
    static final List<Parameter<?>> READING = List.of(
            Parameter.texts("text", "The column or key that holds the text; several are joined."),
            Parameter.texts("time", "The column or key that holds the time, or `none`."),
            Parameter.text("id", "The column or key that holds the id, or `none`."),
            Parameter.texts(
                    "field",
                    "A column or key to index as a field. Without it, columns with few values are fields; `none` turns that off, and `auto` keeps them beside those named."),
            Parameter.texts("terms", "A column or key that holds ready-made terms."),
            Parameter.text("zone", "The zone of times that name none. UTC by default."),
            Parameter.text("date_order", "`dmy` or `mdy`, for dates that read both ways."),
            Parameter.text("format", "The format, if it should not be detected."),
            Parameter.text("encoding", "The character encoding, if it should not be detected."),
            Parameter.text("delimiter", "The character between columns, or `tab`."),
            Parameter.text("header", "`true` or `false`: whether a table's first row names its columns."),
            Parameter.text("sheet", "The sheet of a workbook."),
            Parameter.text("rows", "The path to the array of documents in a JSON object, or `none`."),
            Parameter.text(
                    "derive_ids",
                    "`true` gives a row without an id the one that `load` derives, so that sending a file twice adds nothing."),
            Parameter.text(
                    "name",
                    "The file's name. It hints at the format, and is part of the derived id of a row without a time."));

    private static final Parameter<Boolean> DRY_RUN =
            Parameter.flag("dry_run", "Store nothing, and answer with the first documents too.");

    /** Enough to judge a reading by. */
    private static final int PREVIEWED_DOCUMENTS = 20;

    /** Enough to see every kind of mistake in a file, without an answer as large as the request. */
    private static final int LISTED_ERRORS = 1_000;

    /** An upload may hold several of the largest rows, so the number of readers bounds their memory. */
    private final Admission admission = new Admission("uploads", 16, 32);

    private final Ingest ingest;
    private final Duration timeout;
    private final Counter refused;

    record LineError(long line, String message) {}

    /** Only a dry run has {@code documents}. */
    record Receipt(
            long accepted,
            long rejected,
            long skipped,
            List<LineError> errors,
            Understanding understood,

            @JsonInclude(JsonInclude.Include.NON_NULL) @Nullable
            List<Document> documents) {}

    private UploadRoute(Ingest ingest, Capacity capacity, MeterRegistry metrics) {
        this.ingest = ingest;
        this.timeout = capacity.waitTimeout();
        this.refused = Counter.builder("cooccur.documents.refused")
                .description("Lines of uploads that were refused before they reached Kafka")
                .register(metrics);
    }

    public static Route route(Ingest ingest, Capacity capacity, MeterRegistry metrics) {
        return Route.post("/v1/documents", "Add or replace documents: JSON Lines, an array, one object, CSV and more")
                .with(DocumentRoutes.WAIT, DRY_RUN)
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
            options = DocumentReader.check(
                    ReadOptions.forRequest(request.arguments().given()));
        } catch (IllegalArgumentException refusal) {
            throw ProblemException.badRequest(String.valueOf(refusal.getMessage()));
        }
        return admission.run(timeout, () -> new Upload(request).run(options));
    }

    private final class Upload {
        private final Request request;
        private final Ingest.Sender sender = ingest.newSender();
        private final List<LineError> errors = new ArrayList<>();
        private final boolean dryRun;
        private final List<Document> preview = new ArrayList<>();
        private long previewed;
        private long rejected;
        private long skipped;
        private List<Understanding.Column> columns = List.of();

        Upload(Request request) {
            this.request = request;
            this.dryRun = request.get(DRY_RUN);
        }

        /** Even a failure says how many documents got in, so that the sender knows where to go on. */
        Receipt run(ReadOptions options) throws IOException, InterruptedException {
            try {
                Understanding understood = sendAll(options);
                if (accepted() == 0) {
                    throw ProblemException.badRequest(whyNone());
                }
                if (request.get(DocumentRoutes.WAIT) && !dryRun) {
                    sender.awaitVisible();
                }
                request.status(rejected == 0 ? 200 : 207);
                return new Receipt(accepted(), rejected, skipped, errors, understood, dryRun ? preview : null);
            } catch (UnreadableInputException | ProblemException | KafkaUnavailableException failure) {
                ProblemException problem = ProblemException.of(failure)
                        .with("accepted", accepted())
                        .with("rejected", rejected)
                        .with("errors", errors);
                if (failure instanceof UnreadableInputException refusal && refusal.option() != null) {
                    problem.with("option", refusal.option());
                }
                throw columns.isEmpty() || problem.status() != 400 ? problem : problem.with("columns", columns);
            }
        }

        private long accepted() {
            return dryRun ? previewed : sender.accepted();
        }

        private Understanding sendAll(ReadOptions options) throws IOException, InterruptedException {
            Understanding understood;
            try (DocumentReader reader =
                    DocumentReader.open(request.stream(), request.context().contentType(), options)) {
                try {
                    for (Entry entry = reader.next(); entry != null; entry = reader.next()) {
                        take(entry);
                    }
                } finally {
                    understood = reader.understanding();
                    columns = understood.columns();
                    skipped = reader.skipped();
                }
            } catch (IOException | ProblemException cutShort) {
                flush();
                throw cutShort;
            }
            flush();
            return understood;
        }

        private void flush() {
            if (!dryRun) {
                sender.flush();
            }
        }

        private void take(Entry entry) throws InterruptedException {
            if (entry instanceof Entry.Accepted accepted && dryRun) {
                if (previewed++ < PREVIEWED_DOCUMENTS) {
                    preview.add(accepted.document());
                }
            } else if (entry instanceof Entry.Accepted accepted) {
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
            refused.increment(dryRun ? 0 : 1);
            if (rejected++ < LISTED_ERRORS) {
                errors.add(new LineError(line, message));
            }
        }

        private String whyNone() {
            return errors.isEmpty()
                    ? "the body holds no documents" + (skipped == 0 ? "" : ", only rows without text: " + skipped)
                    : "no document was accepted; line " + errors.get(0).line() + ": "
                            + errors.get(0).message();
        }
    }
}
