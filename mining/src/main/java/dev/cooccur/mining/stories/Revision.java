package dev.cooccur.mining.stories;

import org.jspecify.annotations.Nullable;

/** One state of a story, linked to those before it, so that the story can be told as it stood at any time. */
final class Revision {
    private static final int BYTES = 112;

    private final DetectedStory story;
    private final @Nullable Revision previous;
    private final long bytes;

    private Revision(DetectedStory story, @Nullable Revision previous) {
        this.story = story;
        this.previous = previous;
        this.bytes = BYTES + (previous == null ? 1_000 : previous.bytes);
    }

    /** A revision replaces one of the same millisecond, which no range can tell from it. */
    static Revision after(@Nullable Revision previous, DetectedStory story) {
        boolean replaces = previous != null && previous.story.last() == story.last();
        return new Revision(story, previous != null && replaces ? previous.previous : previous);
    }

    DetectedStory story() {
        return story;
    }

    long bytes() {
        return bytes;
    }

    /** The story as the documents before a time made it, unless it had not been detected by then. */
    @Nullable
    DetectedStory before(long time) {
        Revision revision = this;
        while (revision != null && revision.story.last() >= time) {
            revision = revision.previous;
        }
        return revision == null ? null : revision.story;
    }
}
