package dev.cooccur.mining.stories;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.List;

/** A document as the detector reads it: its place in the index, and its terms as the index spells them. */
public record Observation(Place place, List<String> terms) {
    long time() {
        return place.time();
    }

    /** A hash of the terms that ignores their order, which differs from segment to segment. */
    int contentHash() {
        int hash = 0;
        for (String term : terms) {
            hash += HashCommon.murmurHash3(term.hashCode());
        }
        return hash;
    }
}
