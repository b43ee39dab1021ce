package dev.cooccur.mining;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.cooccur.index.Deadline;
import dev.cooccur.index.search.IndexView;
import dev.cooccur.index.testing.TestIndex;
import dev.cooccur.mining.steps.Steps;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;

/** A test index dealt out to instances. With more than one, every step and answer goes through JSON. */
public final class SplitIndex implements Instances {
    private static final ObjectMapper JSON = new ObjectMapper();

    private final List<IndexView> views;
    private long bytesCarried;

    public SplitIndex(TestIndex index, int instances) {
        this.views = index.views(instances);
    }

    public long bytesCarried() {
        return bytesCarried;
    }

    @Override
    public int size() {
        return views.size();
    }

    @Override
    public <R> List<R> ask(Step<R> step) {
        if (views.size() == 1) {
            return List.of(step.run(views.get(0), deadline()));
        }
        Class<? extends Step<?>> type = Steps.named(step.getClass().getSimpleName());
        assertThat(type).isEqualTo(step.getClass());
        return views.stream()
                .map(view -> carry(carry(step, type).run(view, deadline()), step.answerType()))
                .toList();
    }

    @Override
    public Deadline deadline() {
        return Deadline.NONE;
    }

    private <T> T carry(Object value, Class<T> type) {
        try {
            byte[] bytes = JSON.writeValueAsBytes(value);
            bytesCarried += bytes.length;
            return JSON.readValue(bytes, type);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
