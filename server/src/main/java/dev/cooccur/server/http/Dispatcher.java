package dev.cooccur.server.http;

import static java.util.concurrent.TimeUnit.NANOSECONDS;

import dev.cooccur.index.Deadline;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import io.micrometer.core.instrument.Meter.MeterProvider;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.Timer;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.concurrent.TimeoutException;
import java.util.stream.LongStream;
import org.eclipse.jetty.ee10.servlet.ServletContextRequest;
import org.eclipse.jetty.server.Response;
import org.eclipse.jetty.server.handler.ErrorHandler;
import org.eclipse.jetty.util.Callback;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Takes a request through the guard and its route, times it, and turns every failure into a problem document. */
final class Dispatcher {
    private static final Logger LOG = LoggerFactory.getLogger(Dispatcher.class);

    private static final Duration LONGEST_DISCARD = Duration.ofSeconds(5);

    private final Guard guard;
    private final MeterProvider<Timer> latency;

    Dispatcher(Guard guard, MeterRegistry metrics) {
        this.guard = guard;
        Duration[] buckets = LongStream.of(1, 2, 5, 10, 25, 100, 250, 1_000, 5_000, 30_000)
                .mapToObj(Duration::ofMillis)
                .toArray(Duration[]::new);
        this.latency = Timer.builder("cooccur.request")
                .description("Time to answer an HTTP request")
                .serviceLevelObjectives(buckets)
                .withRegistry(metrics);
    }

    void dispatch(Route route, Context context) {
        long start = System.nanoTime();
        try {
            addCommonHeaders(context);
            guard.check(route, context);
            route.handler().handle(new Request(route, context));
        } catch (Request.HeadAnswered answered) {
            LOG.trace("Left out the body of {}", route.template());
        } catch (InterruptedException stopping) {
            refuse(ProblemException.unavailable("the server is stopping"), context);
            Thread.currentThread().interrupt();
        } catch (IOException | RuntimeException | StackOverflowError failure) {
            ProblemException problem = isClientGone(failure)
                    ? new ProblemException(408, "the connection broke or fell silent before the request was done")
                    : ProblemException.of(failure);
            if (problem.status() == 500) {
                LOG.error("{} {} failed", route.method(), route.template(), failure);
            }
            refuse(problem, context);
        }
        if (context.header(Request.WARM_UP_HEADER) != null) {
            return;
        }
        Tags tags = Tags.of(
                        "method", context.method().name(), "plan", Request.planOf(context), "route", route.template())
                .and("status", Integer.toString(context.statusCode()));
        latency.withTags(tags).record(System.nanoTime() - start, NANOSECONDS);
    }

    /** Answers a request that matches no route. */
    static void refuseUnrouted(HttpResponseException refusal, Context context) {
        addCommonHeaders(context);
        String detail = "there is no route " + context.req().getMethod() + " " + context.path();
        if (refusal.getStatus() == 405) {
            String allowed = String.join(", ", refusal.getDetails().values());
            context.header("Allow", allowed);
            detail += "; this path takes " + allowed;
        } else {
            detail += "; /openapi.json lists the routes";
        }
        refuse(new ProblemException(refusal.getStatus(), detail), context);
    }

    /** Answers a request that Jetty could not parse. */
    static boolean refuseMalformed(org.eclipse.jetty.server.Request request, Response response, Callback done) {
        String detail = "the request cannot be read: " + request.getAttribute(ErrorHandler.ERROR_MESSAGE);
        byte[] body = Json.write(new ProblemException(response.getStatus(), detail).document());
        response.getHeaders().put("Content-Type", ProblemException.MEDIA_TYPE);
        response.write(true, ByteBuffer.wrap(body), done);
        return true;
    }

    private static void refuse(ProblemException problem, Context context) {
        if (context.res().isCommitted()) {
            // Part of a 200 has gone out. Only a broken connection can still tell the client that it is not whole.
            LOG.warn("An answer was cut short: {}", problem.detail());
            ServletContextRequest.getServletContextRequest(context.req())
                    .getConnectionMetaData()
                    .getConnection()
                    .getEndPoint()
                    .close(problem);
            return;
        }
        if (problem.status() == 507) {
            discardBody(context);
        }
        context.res().resetBuffer();
        Request.setStatus(context, problem.status());
        try {
            Request.send(context, ProblemException.MEDIA_TYPE, Json.write(problem.document()));
        } catch (IOException gone) {
            LOG.debug("The client left before its refusal", gone);
        }
    }

    /** Most clients send a whole body before they read, and would see a broken connection in place of the refusal. */
    private static void discardBody(Context context) {
        Deadline deadline = Deadline.after(LONGEST_DISCARD);
        byte[] buffer = new byte[64 << 10];
        try {
            InputStream body = context.req().getInputStream();
            while (!deadline.hasPassed() && body.read(buffer) >= 0) {
                LOG.trace("Discarding the body of a refused request");
            }
        } catch (IOException gone) {
            LOG.debug("The client left before its refusal", gone);
        }
    }

    private static void addCommonHeaders(Context context) {
        context.header("X-Content-Type-Options", "nosniff");
        context.header("Cache-Control", "no-store");
    }

    private static boolean isClientGone(Throwable failure) {
        return failure instanceof EOFException
                || (failure instanceof IOException && failure.getCause() instanceof TimeoutException);
    }
}
