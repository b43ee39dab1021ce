package dev.cooccur.mining.stories;

import dev.cooccur.index.Window;
import dev.cooccur.mining.stories.Profile.Weighted;
import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Turns a stream of documents, in order of time, into stories. The same documents always give the same stories.
 *
 * <p>A new document is first offered to the open stories. If none takes it, {@link BurstFinder} looks for a term or pair
 * of it that has burst. A burst that resembles an open story becomes one more {@link Anchor} of it, which is how a
 * story follows its wording. Any other burst goes before the {@link Judge}, and may open a story.
 */
final class StoryDetector {
    static final long HISTORY_BYTES = 48L << 20;

    /** A burst joins a story if the cosine of their profiles reaches this, or less by the share of its documents that the story matches. */
    private static final double COSINE = 0.25;

    /** The least score of a burst that is considered at all, for an open story or a new one. */
    private static final double MIN_SCORE = 18;

    /** A term alone joins a story only if it is this many times as frequent as usual. */
    private static final double NAME_RATIO = 50;

    /** With more open stories than this, a new one needs proportionally more evidence. */
    private static final int CROWD = 100;

    private static final int MAX_OPEN = 400;
    private static final long OPEN_STORY_BYTES = 16_000;

    private final StoryQuery query;
    private final History history;
    private final Baseline baseline;
    private final BurstFinder finder;
    private final Judge judge;
    private final Int2ObjectLinkedOpenHashMap<OpenStory> open = new Int2ObjectLinkedOpenHashMap<>();
    private final EndedStories ended = new EndedStories(EndedStories.MAX_BYTES);

    /** All that is needed to return to a point between two batches. */
    record State(long start, long end, long expiredBytes, List<OpenStory> open, long ended) {}

    private record Hashed(Observation document, int hash) {}

    StoryDetector(StoryQuery query, long historyBytes) {
        this.query = query;
        history = new History(historyBytes);
        baseline = new Baseline(history, query.sensitivity().minDocuments());
        Recurrence recurrence = new Recurrence(history);
        finder = new BurstFinder(
                history, baseline, recurrence, entry -> entry.isClaimed() && !open.containsKey(entry.story));
        judge = new Judge(history, baseline, recurrence, query.copies());
    }

    /** Takes documents that have one time, which is no earlier than any before. Their order does not matter. */
    void accept(List<Observation> batch, IndexLookup index) {
        List<Hashed> ordered = new ArrayList<>();
        batch.forEach(document -> ordered.add(new Hashed(document, document.contentHash())));
        ordered.sort(Comparator.comparingInt(Hashed::hash));
        endStories(batch.get(0).time());

        ordered.forEach(hashed -> history.append(hashed.document()));
        baseline.advance();
        List<Hashed> kept = ordered.subList((int) Math.max(0, ordered.size() - history.size()), ordered.size());
        long first = history.end() - kept.size();
        for (OpenStory story : open.values()) {
            boolean renewed = false;
            for (long position = first; position < history.end(); position++) {
                renewed |= story.offer(history.get(position), position, history);
            }
            if (renewed) {
                story.renew(history);
            }
        }
        for (int i = 0; i < kept.size(); i++) {
            if (!history.get(first + i).isClaimed()) {
                examine(history.get(first + i), kept.get(i).hash(), index);
            }
        }
    }

    /** The stories that overlap a range, each as it stood at the range's end, in order of detection. */
    List<DetectedStory> stories(Window range) {
        return Stream.concat(ended.stream(), open.values().stream().map(OpenStory::revision))
                .filter(revision -> revision.story().last() >= range.from())
                .map(revision -> revision.before(range.to()))
                .filter(Objects::nonNull)
                .filter(story -> story.last() >= range.from())
                .sorted(Comparator.comparingLong(DetectedStory::detected).thenComparing(DetectedStory::id))
                .toList();
    }

    /** It has every story that lasted until this time or longer. */
    long rememberedFrom() {
        return ended.rememberedFrom();
    }

    /** How many documents it has taken. */
    long documents() {
        return history.end();
    }

    long bytes() {
        return history.heapBytes() + ended.bytes() + open.size() * OPEN_STORY_BYTES;
    }

    State state() {
        List<OpenStory> copies = open.values().stream().map(OpenStory::new).toList();
        return new State(history.start(), history.end(), history.expiredBytes(), copies, ended.count());
    }

    /** Forgets the documents after a state, which must not be older than one that was released. */
    void rewind(State state) {
        history.rewind(state.start(), state.end(), state.expiredBytes());
        open.clear();
        state.open().forEach(story -> open.put(story.number, new OpenStory(story)));
        ended.rewind(state.ended());
    }

    /** Whether the expired documents that a rewind to this state would need take no more than their share of memory. */
    boolean canAffordToKeep(State state) {
        return history.expiredBytes() - state.expiredBytes() <= history.budget() / 3;
    }

    /** Frees what only a rewind to before this state would need. */
    void release(State oldest) {
        history.release(oldest.start(), oldest.expiredBytes());
    }

    private void endStories(long time) {
        for (var stories = open.values().iterator(); stories.hasNext(); ) {
            OpenStory story = stories.next();
            if (story.isOver(time, history)) {
                ended.add(story.revision());
                stories.remove();
            }
        }
    }

    private void examine(HistoryEntry document, int contentHash, IndexLookup index) {
        double strictness = query.sensitivity().strictness();
        List<Burst> bursts = finder.find(document, contentHash, strictness * MIN_SCORE);
        for (Burst burst : bursts) {
            OpenStory story = storyLike(burst);
            if (story != null && !burst.isPair() && !namesStory(burst, story)) {
                continue;
            }
            if (story == null) {
                double weight = judge.weigh(burst, strictness * Math.max(1, open.size() / (double) CROWD), index);
                story = weight > 0 ? openStory(burst, weight) : null;
            }
            if (story != null) {
                story.join(burst, history);
                return;
            }
        }
    }

    /** A term alone would bring a story every document that has it, so it must be its foremost and otherwise rare. */
    private static boolean namesStory(Burst single, OpenStory story) {
        return single.count() >= NAME_RATIO * single.expected()
                && story.vector().get(0).term().equals(single.terms().get(0).text);
    }

    private OpenStory openStory(Burst burst, double weight) {
        OpenStory story = new OpenStory((int) (ended.count() + open.size()), burst, weight, history, query.q());
        if (open.size() == MAX_OPEN) {
            OpenStory stalest = open.values().stream()
                    .min(Comparator.comparingLong(OpenStory::ends))
                    .orElseThrow();
            ended.add(open.remove(stalest.number).revision());
        }
        open.put(story.number, story);
        return story;
    }

    private @Nullable OpenStory storyLike(Burst burst) {
        List<HistoryEntry> documents = history.get(burst.sample());
        Profile profile = new Profile();
        documents.forEach(profile::add);
        List<Weighted> vector = profile.vector(history);
        OpenStory best = null;
        double bestLikeness = 1;
        for (OpenStory story : open.values()) {
            double cosine = Profile.cosine(vector, story.vector());
            long shared =
                    cosine == 0 ? 0 : documents.stream().filter(story::matches).count();
            double likeness = cosine / COSINE + shared / (double) documents.size();
            if (likeness >= bestLikeness) {
                best = story;
                bestLikeness = likeness;
            }
        }
        return best;
    }
}
