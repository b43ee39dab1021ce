package dev.cooccur.mining;

import dev.cooccur.index.Deadline;
import dev.cooccur.index.memory.MemoryBudget;
import dev.cooccur.index.memory.MemoryUse;
import dev.cooccur.index.memory.Reservation;
import dev.cooccur.index.search.IndexView;
import java.util.List;

/** The whole index for the length of one query: every shard on exactly one instance, always in the same snapshot. */
public interface Instances {
    int size();

    /** Runs a step on every instance. The answers always come in the same order of instances. */
    <R> List<R> ask(Step<R> step);

    Deadline deadline();

    /** An empty reservation for what the asking instance keeps between rounds. By default it has no limit. */
    default Reservation reserve() {
        return new MemoryBudget(Long.MAX_VALUE).open(MemoryUse.QUERIES);
    }

    /** An index that is all in this process. */
    static Instances local(IndexView view, Deadline deadline) {
        return new Instances() {
            @Override
            public int size() {
                return 1;
            }

            @Override
            public <R> List<R> ask(Step<R> step) {
                return List.of(step.run(view, deadline));
            }

            @Override
            public Deadline deadline() {
                return deadline;
            }

            @Override
            public Reservation reserve() {
                return view.reserve(deadline);
            }
        };
    }
}
