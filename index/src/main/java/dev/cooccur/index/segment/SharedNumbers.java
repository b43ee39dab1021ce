package dev.cooccur.index.segment;

/** Translates between one segment's term numbers and those of a {@link Vocabulary}. */
public interface SharedNumbers {
    /** The vocabulary's number for each of the segment's terms. Nobody may write to the array. */
    int[] byTerm();

    /** The segment's number for a term of the vocabulary, or {@link Segment#ABSENT}. */
    int termOf(int sharedNumber);
}
