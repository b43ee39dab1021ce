package dev.cooccur.server.http;

import dev.cooccur.index.InvalidQueryException;
import dev.cooccur.index.QueryTimeoutException;
import dev.cooccur.index.StaleSnapshotException;
import dev.cooccur.input.bytes.InputTooLargeException;
import dev.cooccur.input.bytes.UnreadableInputException;
import dev.cooccur.mining.stories.StillScanningException;
import dev.cooccur.mining.words.ReanalysisException;
import dev.cooccur.server.cluster.ClusterException;
import dev.cooccur.server.cluster.ShardsUnavailableException;
import dev.cooccur.topology.KafkaUnavailableException;
import io.javalin.http.HttpResponseException;
import io.javalin.http.HttpStatus;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

/** A refusal, sent as an RFC 9457 problem document. The message is its {@code detail}: name the cause and the value. */
public class ProblemException extends RuntimeException {
    static final String MEDIA_TYPE = "application/problem+json";

    private static final long serialVersionUID = 1L;

    /** A detail quotes what the user sent, which may be of any length. */
    private static final int LONGEST_DETAIL = 2_000;

    private final int status;
    private final transient Map<String, Object> members = new LinkedHashMap<>();

    public ProblemException(int status, String detail) {
        super(detail.length() <= LONGEST_DETAIL ? detail : detail.substring(0, LONGEST_DETAIL) + "...");
        this.status = status;
    }

    public static ProblemException badRequest(String detail) {
        return new ProblemException(400, detail);
    }

    public static ProblemException notFound(String detail) {
        return new ProblemException(404, detail);
    }

    /** Sent with {@code Retry-After}. */
    public static ProblemException tooManyRequests(String detail) {
        return new ProblemException(429, detail);
    }

    /** Sent with {@code Retry-After}. */
    public static ProblemException unavailable(String detail) {
        return new ProblemException(503, detail);
    }

    /** What a failure means to a client. One that is not foreseen is a 500, which reveals nothing of its cause. */
    public static ProblemException of(Throwable failure) {
        if (failure instanceof ProblemException problem) {
            return problem;
        }
        int status = statusOf(failure);
        String detail = status == 500
                ? "an internal error; the server's log has its cause"
                : Objects.toString(failure.getMessage());
        ProblemException problem = new ProblemException(status, detail);
        problem.initCause(failure);
        if (failure instanceof StillScanningException scanning) {
            problem.with("progress", scanning.progress());
        }
        if (failure instanceof ShardsUnavailableException unavailable) {
            problem.with(ShardsUnavailableException.MEMBER, unavailable.shards());
        }
        if (failure instanceof ReanalysisException reanalysis) {
            problem.with("progress", reanalysis.progress());
        }
        return problem;
    }

    /** Adds a member to the problem document. */
    public ProblemException with(String name, Object value) {
        members.put(name, value);
        return this;
    }

    public int status() {
        return status;
    }

    public String detail() {
        return Objects.requireNonNull(getMessage());
    }

    Map<String, Object> document() {
        Map<String, Object> document = new LinkedHashMap<>();
        document.put("type", "about:blank");
        document.put("title", HttpStatus.forStatus(status).getMessage());
        document.put("status", status);
        document.put("detail", detail());
        document.putAll(members);
        return document;
    }

    private static int statusOf(Throwable failure) {
        if (failure instanceof InputTooLargeException) {
            return 413;
        }
        if (failure instanceof InvalidQueryException || failure instanceof UnreadableInputException) {
            return 400;
        }
        if (failure instanceof StillScanningException
                || failure instanceof StaleSnapshotException
                || failure instanceof KafkaUnavailableException) {
            return 503;
        }
        if (failure instanceof ClusterException refusal) {
            return switch (refusal.reason()) {
                case UNAVAILABLE -> 503;
                case OVERLOADED -> 429;
                case TIMED_OUT -> 504;
                case UNREADABLE_CALL -> 422;
            };
        }
        if (failure instanceof QueryTimeoutException) {
            return 504;
        }
        return failure instanceof HttpResponseException refusal ? refusal.getStatus() : 500;
    }
}
