package dev.cooccur.mining.stories;

import dev.cooccur.index.Deadline;
import dev.cooccur.index.Window;
import dev.cooccur.index.search.IndexView;
import dev.cooccur.index.search.Slice;
import dev.cooccur.index.segment.Segment;
import dev.cooccur.index.shard.LiveSegment;
import dev.cooccur.index.shard.ShardSnapshot;
import dev.cooccur.mining.Instances;
import dev.cooccur.mining.Step;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * Finds what has changed in the index since an earlier survey.
 *
 * @param cursors by shard, the first sequence number that the earlier survey did not see
 * @param times each asks for the earliest new document at or after it
 */
public record SurveyStep(Map<Integer, Long> cursors, long[] times) implements Step<SurveyStep.Survey> {
    /**
     * The state of an instance, or of the index.
     *
     * @param analysis names the settings that made the terms
     * @param arrived how many of the documents are new
     * @param earliest for each of the step's times, that document's time or {@link Long#MAX_VALUE}
     * @param oldest the time of the oldest document, or {@link Long#MAX_VALUE}
     */
    public record Survey(
            String analysis, Map<Integer, Long> cursors, long documents, long arrived, long[] earliest, long oldest) {
        private Survey plus(Survey other) {
            Map<Integer, Long> all = new HashMap<>(cursors);
            all.putAll(other.cursors);
            long[] times = new long[earliest.length];
            Arrays.setAll(times, i -> Math.min(earliest[i], other.earliest[i]));
            return new Survey(
                    analysis,
                    all,
                    documents + other.documents,
                    arrived + other.arrived,
                    times,
                    Math.min(oldest, other.oldest));
        }
    }

    Survey ask(Instances instances) {
        return instances.ask(this).stream().reduce(Survey::plus).orElseThrow();
    }

    @Override
    public Survey run(IndexView view, Deadline deadline) {
        Map<Integer, Long> reached = new HashMap<>();
        long[] earliest = new long[times.length];
        Arrays.fill(earliest, Long.MAX_VALUE);
        long arrived = 0;
        for (ShardSnapshot shard : view.shards()) {
            long cursor = cursors.getOrDefault(shard.number(), Long.MAX_VALUE);
            long next = 0;
            for (LiveSegment segment : shard.segments()) {
                next = Math.max(next, segment.info().endSequence());
                if (segment.info().endSequence() > cursor) {
                    deadline.check();
                    arrived += addArrivals(segment, cursor, earliest);
                }
            }
            reached.put(shard.number(), next);
        }
        long documents = 0;
        for (Slice slice : view.slices(Window.ALL_TIME)) {
            documents += slice.size();
        }
        String analysis = view.analyzer().settings().encode();
        return new Survey(
                analysis,
                reached,
                documents,
                arrived,
                earliest,
                view.oldestTime().orElse(Long.MAX_VALUE));
    }

    @Override
    public Class<Survey> answerType() {
        return Survey.class;
    }

    private int addArrivals(LiveSegment live, long cursor, long[] earliest) {
        Segment segment = live.load();
        int arrived = 0;
        for (int document = 0; document < segment.documents(); document++) {
            if (live.sequence(document) >= cursor && !live.deleted().contains(document)) {
                arrived++;
                long time = segment.time(document);
                for (int i = 0; i < times.length; i++) {
                    earliest[i] = time >= times[i] ? Math.min(earliest[i], time) : earliest[i];
                }
            }
        }
        return arrived;
    }
}
