package dev.cooccur.mining.alerts.watch;

import dev.cooccur.index.Deadline;
import dev.cooccur.index.Window;
import dev.cooccur.mining.Instances;
import dev.cooccur.mining.alerts.DetectorRule;
import dev.cooccur.mining.alerts.Incident;
import dev.cooccur.mining.stories.DetectedStory;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Finds the incidents of one {@link DetectorRule}, and keeps what it has read of the index between calls. Stories and
 * rises are both given as a {@link DetectedStory}; a rise has no terms.
 */
interface Detector {
    /** A detector for the incidents from a document time on. */
    static Detector of(DetectorRule rule, long from, Set<String> muted) {
        return new VolumeDetector(rule);
    }

    /** Hears the times of all documents that arrive. */
    void arrived(Window times);

    /** The incidents that reach into a range. Empty if the pause came first; the next call goes on from there. */
    Optional<List<DetectedStory>> detect(Instances instances, Window range, Deadline pause);

    /** Reads the titles, counts and examples of some incidents from the index, in their order. */
    List<Incident> describe(Instances instances, List<DetectedStory> detected);

    long bytes();
}
