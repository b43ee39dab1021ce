package dev.cooccur.server.api;

import dev.cooccur.input.FormerIds;
import dev.cooccur.server.http.Admission;
import dev.cooccur.server.http.ProblemException;
import dev.cooccur.server.http.Route;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Lets {@code load} delete the documents that an earlier version stored for the same rows under other ids. */
final class FormerIdsRoute {
    private static final Duration QUEUE_TIMEOUT = Duration.ofSeconds(10);

    record Body(@Nullable List<FormerIds.FormerId> ids) {}

    record Deleted(long deleted) {}

    private FormerIdsRoute() {}

    static Route route(Ingest ingest) {
        return Route.post(FormerIds.PATH, "Delete those of some documents that exist")
                .access(Route.Access.INTERNAL)
                .takes(Body.class)
                .answer(Deleted.class, request -> {
                    Ingest.Sender sender = ingest.newSender();
                    long deleted =
                            sender.deleteStored(checked(request.body(Body.class).ids()));
                    sender.flush();
                    return new Deleted(deleted);
                })
                .behind(new Admission("deletions of former ids", 4, 16), QUEUE_TIMEOUT);
    }

    private static List<FormerIds.FormerId> checked(@Nullable List<FormerIds.FormerId> ids) {
        if (ids == null
                || ids.size() > FormerIds.MAX_BATCH
                || ids.stream().anyMatch(each -> each == null || Objects.isNull(each.id()))) {
            throw ProblemException.badRequest(
                    "expected 'ids', a list of at most " + FormerIds.MAX_BATCH + " objects with an 'id'");
        }
        return ids;
    }
}
