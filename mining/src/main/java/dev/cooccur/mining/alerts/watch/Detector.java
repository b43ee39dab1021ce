package dev.cooccur.mining.alerts.watch;

import dev.cooccur.index.Deadline;
import dev.cooccur.index.Window;
import dev.cooccur.mining.Instances;
import dev.cooccur.mining.alerts.Incident;
import dev.cooccur.mining.stories.DetectedStory;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/**
 * Finds the incidents of one {@link DetectorRule} from some time on, and keeps what it has read of the index between
 * calls. Stories and rises are both given as a {@link DetectedStory}; a rise has no terms.
 */
interface Detector {
    /** The usual {@link #reach}: a few of the days that an incident may take to build up. */
    long LONGEST_REACH = Duration.ofDays(3).toMillis();

    /** How far in document time from an arrival it looks for the incidents that the arrival may have tipped. */
    long reach();

    /** The earliest arrival whose incidents it finds. It may move up. */
    long from();

    /** Hears the times of all documents that arrive. */
    void arrived(Window times);

    /** The incidents that reach into a range. Empty if the pause came first; the next call goes on from there. */
    Optional<List<DetectedStory>> detect(Instances instances, Window range, Deadline pause);

    /** Whether its last answer left out late documents, which a later one will take in. */
    boolean hasPostponed();

    /** Reads the titles, counts and examples of some incidents from the index, in their order. */
    List<Incident> describe(Instances instances, List<DetectedStory> detected);

    long bytes();
}
