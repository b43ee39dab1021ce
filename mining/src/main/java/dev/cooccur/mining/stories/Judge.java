package dev.cooccur.mining.stories;

import dev.cooccur.mining.stories.Witnesses.Testimony;
import java.util.List;

/** Decides whether a burst that belongs to no open story is a new one. The cheap tests come first. */
final class Judge {
    static final double THRESHOLD = 22;
    static final double MIN = 18;
    private static final double SINGLE = 3;
    private static final double SMIN = 0.4,
            SCAP = 20,
            MOM = 0.5,
            ROUT = 0.5,
            WIT = 1.8,
            ORIG = 0.25,
            COPY = 0,
            CLAIMED = 0.3;
    private static final long PAUSE = (long) (10 * 60_000);

    private final History history;
    private final Baseline baseline;
    private final Recurrence recurrence;
    private final Witnesses witnesses;
    private final boolean copies;

    Judge(History history, Baseline baseline, Recurrence recurrence, boolean copies) {
        this.history = history;
        this.baseline = baseline;
        this.recurrence = recurrence;
        this.witnesses = new Witnesses(history);
        this.copies = copies;
    }

    boolean isStory(Burst burst, double strictness, Archive archive) {
        if (burst.score() < strictness * MIN) {
            return false;
        }
        double threshold = strictness * THRESHOLD;
        List<Entry> documents = history.get(burst.documents().newestOnly(40));
        double weight = 1 - MOM / occasions(documents);
        double support = 0;
        if (burst.terms().size() == 1) {
            weight /= SINGLE;
            if (documents.stream().filter(Entry::isClaimed).count() > CLAIMED * documents.size()) return false;
        } else {
            support = SMIN * Math.min(SCAP, Math.min(baseline.scoreAlone(burst, 0), baseline.scoreAlone(burst, 1)));
        }
        if (weight * (burst.score() + support) < threshold) {
            return false;
        }
        if (!copies) {
            Testimony testimony = witnesses.hear(burst, archive);
            if (testimony.template() || testimony.originals() < Math.max(WIT, ORIG * testimony.documents())) {
                return false;
            }
            weight *= 1 - ROUT * testimony.routine() / testimony.documents();
            weight *= 1 - COPY * (1 - testimony.originals() / testimony.documents());
        }
        return weight * (burst.score() + support) >= threshold
                && weight * (recurrence.byArchive(burst, archive).score() + support) >= threshold;
    }

    /** The runs of documents between pauses. One sender's batch is one run; an event is reported again and again. */
    private static int occasions(List<Entry> documents) {
        int runs = 1;
        for (int i = 1; i < documents.size(); i++) {
            runs += documents.get(i).place.time() - documents.get(i - 1).place.time() > PAUSE ? 1 : 0;
        }
        return runs;
    }
}
