package dev.cooccur.server.api;

import dev.cooccur.index.Times;
import dev.cooccur.index.Window;
import dev.cooccur.mining.Extent;
import dev.cooccur.mining.Instances;
import dev.cooccur.server.http.Arguments;
import dev.cooccur.server.http.Parameter;
import dev.cooccur.server.http.ProblemException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** The parameters that choose a span of document time, and what they mean together. */
public final class Windows {
    /** The end of a window, which may depend on the clock or on the index. */
    public sealed interface End {
        long resolve(Instances instances);
    }

    public static final Parameter<Duration> WINDOW =
            Parameter.duration("window", "A length such as 90s, 15m, 24h, 7d or 4w, counted back from `to`.");
    public static final Parameter<Long> FROM =
            Parameter.time("from", "The first time in the window: an instant, or a date for midnight UTC.");
    public static final Parameter<End> TO = Parameter.of(
            "to",
            Windows::parseEnd,
            "The first time after the window: an instant, a date, `now` (the default with `window`), or `latest` for"
                    + " just after the newest document.");
    public static final List<Parameter<?>> PARAMETERS = List.of(WINDOW, FROM, TO);

    private record At(long time) implements End {
        @Override
        public long resolve(Instances instances) {
            return time;
        }
    }

    private enum Moving implements End {
        NOW,
        LATEST;

        @Override
        public long resolve(Instances instances) {
            long now = System.currentTimeMillis();
            return this == NOW ? now : Extent.newestTime(instances).orElse(now - 1) + 1;
        }
    }

    private Windows() {}

    /** The window that the arguments name; all time if they name none. */
    public static Window resolve(Arguments arguments, Instances instances) {
        Optional<Duration> length = arguments.find(WINDOW);
        if (length.isPresent()) {
            long to = end(arguments, instances);
            return new Window(to - length.get().toMillis(), to);
        }
        long to = arguments.find(TO).map(end -> end.resolve(instances)).orElse(Long.MAX_VALUE);
        return new Window(arguments.find(FROM).orElse(Long.MIN_VALUE), to);
    }

    /** The time that {@link #TO} names, by default now. */
    public static long end(Arguments arguments, Instances instances) {
        return arguments.find(TO).orElse(Moving.NOW).resolve(instances);
    }

    /** Refuses arguments that contradict each other. */
    static void check(Arguments arguments) {
        Optional<Long> from = arguments.find(FROM);
        if (from.isPresent() && arguments.find(WINDOW).isPresent()) {
            throw ProblemException.badRequest("give from or window, not both: window counts back from to");
        }
        if (from.isPresent() && arguments.find(TO).orElse(null) instanceof At to && from.get() > to.time()) {
            throw ProblemException.badRequest(
                    "from (" + Times.format(from.get()) + ") is after to (" + Times.format(to.time()) + ")");
        }
    }

    static End parseEnd(String text) {
        return switch (text) {
            case "now" -> Moving.NOW;
            case "latest" -> Moving.LATEST;
            default -> new At(Parameter.parseTime(text));
        };
    }
}
