package dev.cooccur.mining.stories;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.stream.Stream;

/** The stories that have ended, in that order, within a budget. The oldest are forgotten to keep it. */
final class EndedStories {
    static final long MAX_BYTES = 24L << 20;

    private final Deque<Revision> stories = new ArrayDeque<>();
    private final long budget;
    private long count;
    private long bytes;
    private long rememberedFrom = Long.MIN_VALUE;

    EndedStories(long budget) {
        this.budget = budget;
    }

    /** How many have ended, the forgotten ones included. */
    long count() {
        return count;
    }

    long bytes() {
        return bytes;
    }

    long rememberedFrom() {
        return rememberedFrom;
    }

    Stream<Revision> stream() {
        return stories.stream();
    }

    void add(Revision story) {
        stories.addLast(story);
        count++;
        bytes += story.bytes();
        while (bytes > budget) {
            Revision oldest = stories.removeFirst();
            bytes -= oldest.bytes();
            rememberedFrom = Math.max(rememberedFrom, oldest.story().last() + 1);
        }
    }

    void rewind(long formerCount) {
        for (; count > formerCount && !stories.isEmpty(); count--) {
            bytes -= stories.removeLast().bytes();
        }
        count = formerCount;
    }
}
