package dev.cooccur.stores;

import java.util.Map;
import org.apache.kafka.streams.processor.StateStore;
import org.apache.kafka.streams.processor.StateStoreContext;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.internals.CacheFlushListener;
import org.apache.kafka.streams.state.internals.CachedStateStore;

/**
 * Lets a processor write to its stores just before each commit, so that it can gather many documents into one record.
 *
 * <p>The Processor API has no such hook. Streams does flush the cache of every store at that point, on the stream thread
 * and inside the transaction, so this is a store that holds nothing and calls back when it is flushed. The interface is
 * internal to Streams; {@code IndexTopologyTest} fails if a new version stops calling it.
 */
public final class CommitHook implements StateStore, CachedStateStore<Void, Void> {
    public static final String NAME = "commit-hook";

    private Runnable action = () -> {};
    private boolean open;

    /** Describes the store to a topology. It has no changelog and no files. */
    public static StoreBuilder<CommitHook> builder() {
        return new Builder();
    }

    public void beforeCommit(Runnable newAction) {
        action = newAction;
    }

    public void clear() {
        action = () -> {};
    }

    @Override
    public void flushCache() {
        action.run();
    }

    @Override
    public void clearCache() {}

    @Override
    public boolean setFlushListener(CacheFlushListener<Void, Void> listener, boolean sendOldValues) {
        return false;
    }

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public void init(StateStoreContext context, StateStore root) {
        context.register(root, (key, value) -> {});
        open = true;
    }

    @Override
    public boolean persistent() {
        return false;
    }

    @Override
    public boolean isOpen() {
        return open;
    }

    @Override
    public void close() {
        open = false;
    }

    private static final class Builder implements StoreBuilder<CommitHook> {
        @Override
        public CommitHook build() {
            return new CommitHook();
        }

        @Override
        public String name() {
            return NAME;
        }

        @Override
        public boolean loggingEnabled() {
            return false;
        }

        @Override
        public Map<String, String> logConfig() {
            return Map.of();
        }

        @Override
        public Builder withCachingEnabled() {
            return this;
        }

        @Override
        public Builder withCachingDisabled() {
            return this;
        }

        @Override
        public Builder withLoggingEnabled(Map<String, String> config) {
            throw new UnsupportedOperationException("a commit hook has nothing to log");
        }

        @Override
        public Builder withLoggingDisabled() {
            return this;
        }
    }
}
