package dev.cooccur.mining;

import dev.cooccur.index.Deadline;
import dev.cooccur.index.search.IndexView;
import java.util.OptionalLong;

/** The times that the index spans. Both are empty when it has no documents. */
public final class Extent {
    private Extent() {}

    public static OptionalLong newestTime(Instances instances) {
        return instances.ask(new ExtentStep(true)).stream()
                .filter(Edge::exists)
                .mapToLong(Edge::time)
                .max();
    }

    public static OptionalLong oldestTime(Instances instances) {
        return instances.ask(new ExtentStep(false)).stream()
                .filter(Edge::exists)
                .mapToLong(Edge::time)
                .min();
    }

    /** Finds an instance's newest or oldest document. */
    public record ExtentStep(boolean newest) implements Step<Edge> {
        @Override
        public Edge run(IndexView view, Deadline deadline) {
            OptionalLong time = newest ? view.newestTime() : view.oldestTime();
            return new Edge(time.isPresent(), time.orElse(0));
        }

        @Override
        public Class<Edge> answerType() {
            return Edge.class;
        }
    }

    /** The time of that document, if there is one. */
    public record Edge(boolean exists, long time) {}
}
