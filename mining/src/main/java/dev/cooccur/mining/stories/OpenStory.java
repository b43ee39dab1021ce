package dev.cooccur.mining.stories;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cooccur.mining.stories.Profile.Weighted;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A story that can still gain documents: its anchors, its profile, and what has been published of it. */
final class OpenStory {
    private static final int MAX_ANCHORS = 48;

    /** Its query has at most this many anchors, and none that adds less than a twentieth of its documents. */
    private static final int MAX_CLAUSES = 6;

    private static final double MIN_CLAUSE_SHARE = 0.05;

    /** A large story is published again once it has grown by a hundredth, or after this long. */
    private static final long PUBLISH_MILLIS = 60_000;

    /** How long after its end a story can still be taken up again, if the stream itself has been quiet. */
    private static final long LONGEST_LULL = 3 * Baseline.DAY;

    final int number;
    private final String id;
    private final long detected;
    private final long firstPosition;
    private final long first;
    private final double weight;
    private final @Nullable String within;
    private final List<Anchor> anchors = new ArrayList<>();
    private final Profile profile;
    private List<Weighted> vector = List.of();
    private int vectorDocuments;
    private List<String> terms = List.of();
    private long ends = Long.MIN_VALUE;
    private long lastPosition;
    private int publishedDocuments;
    private @Nullable Revision revision;

    /** A story with no documents, which the burst must then {@link #join}. The weight multiplies its score. */
    OpenStory(int number, Burst burst, double weight, History history, @Nullable String within) {
        this.number = number;
        this.weight = weight;
        this.within = within;
        firstPosition = burst.documents().get(0);
        first = history.time(firstPosition);
        detected = history.now() + 1;
        UUID name = UUID.nameUUIDFromBytes((first + " " + burst.texts()).getBytes(UTF_8));
        id = HexFormat.of().toHexDigits(name.getMostSignificantBits() ^ name.getLeastSignificantBits());
        profile = new Profile();
    }

    OpenStory(OpenStory other) {
        number = other.number;
        id = other.id;
        detected = other.detected;
        firstPosition = other.firstPosition;
        first = other.first;
        weight = other.weight;
        within = other.within;
        other.anchors.forEach(anchor -> anchors.add(new Anchor(anchor)));
        profile = new Profile(other.profile);
        vector = other.vector;
        vectorDocuments = other.vectorDocuments;
        terms = other.terms;
        ends = other.ends;
        lastPosition = other.lastPosition;
        publishedDocuments = other.publishedDocuments;
        revision = other.revision;
    }

    long ends() {
        return ends;
    }

    /** A story outlasts a weekend: after its end it waits until the stream has had half a usual day's documents. */
    boolean isOver(long time, History history) {
        return time >= ends
                && (time >= ends + LONGEST_LULL || history.end() - lastPosition >= history.documentsPerDay() / 2);
    }

    Revision revision() {
        return Objects.requireNonNull(revision);
    }

    List<Weighted> vector() {
        return vector;
    }

    boolean matches(HistoryEntry document) {
        return anchors.stream().anyMatch(anchor -> anchor.matches(document));
    }

    /** Takes a new document if it matches an anchor that has not expired, and says whether it renews the story. */
    boolean offer(HistoryEntry document, long position, History history) {
        long time = document.place.time();
        boolean taken = false;
        boolean renewed = false;
        for (int i = 0; i < anchors.size(); i++) {
            Anchor anchor = anchors.get(i);
            if (anchor.matches(document) && (time < anchor.expires() || time >= ends)) {
                renewed |= anchor.count(position, time);
                ends = Math.max(ends, anchor.expires());
                anchor.documents += taken ? 0 : 1;
                taken = true;
            }
        }
        if (taken) {
            document.claim(number, history.end());
            profile.add(document);
        }
        return renewed;
    }

    /** Publishes what {@link #offer} has added, unless that is too little to matter. */
    void renew(History history) {
        lastPosition = history.end();
        boolean grown = 100L * profile.documents() >= 101L * publishedDocuments;
        if (grown || history.now() - revision().story().last() >= PUBLISH_MILLIS) {
            publish(history);
        }
    }

    /** Makes a burst's terms an anchor, and takes its documents. */
    void join(Burst burst, History history) {
        Anchor added = new Anchor(burst, history);
        Positions documents = burst.documents();
        for (int i = 0; i < documents.size(); i++) {
            HistoryEntry document = history.get(documents.get(i));
            if (documents.get(i) >= firstPosition && !(document.isClaimed() && matches(document))) {
                profile.add(document);
                added.documents++;
            }
            document.claim(number, history.end());
        }
        boolean replacesFirst = !anchors.isEmpty() && anchors.get(0).terms.containsAll(added.terms);
        for (Anchor narrower : List.copyOf(anchors)) {
            if (narrower.terms.containsAll(added.terms)) {
                added.documents += narrower.documents;
                anchors.remove(narrower);
            }
        }
        if (anchors.size() == MAX_ANCHORS) {
            anchors.remove(anchors.stream()
                    .skip(1)
                    .min(Comparator.comparingInt(anchor -> anchor.documents))
                    .orElseThrow());
        }
        anchors.add(replacesFirst ? 0 : anchors.size(), added);
        ends = Math.max(ends, added.expires());
        lastPosition = history.end();
        vectorDocuments = 0;
        publish(history);
    }

    private void publish(History history) {
        publishedDocuments = profile.documents();
        if (8L * publishedDocuments > 9L * vectorDocuments) {
            vector = profile.vector(history);
            vectorDocuments = publishedDocuments;
            terms = profile.leadingTerms(vector);
        }
        List<Anchor> leading = leadingAnchors();
        long trials = history.end() - firstPosition;
        double expected = trials
                * Math.min(
                        1, leading.stream().mapToDouble(anchor -> anchor.share).sum());
        double score = weight
                * Surprise.of(
                        leading.stream().mapToInt(anchor -> anchor.documents).sum(), trials, expected);
        String q =
                StoryQueries.anyOf(leading.stream().map(anchor -> anchor.terms).toList(), within);
        if (revision != null) {
            score = Math.max(score, revision.story().score());
            q = q.equals(revision.story().q()) ? revision.story().q() : q;
        }
        revision = Revision.after(
                revision, new DetectedStory(id, first, detected, history.now(), ends, score, expected, terms, q));
    }

    /** The first anchor, which the story was detected by, and the largest of the others. */
    private List<Anchor> leadingAnchors() {
        List<Anchor> largest = new ArrayList<>(anchors);
        largest.subList(1, largest.size()).sort(Comparator.comparingInt(anchor -> -anchor.documents));
        int count = 1;
        while (count < Math.min(MAX_CLAUSES, largest.size())
                && largest.get(count).documents >= MIN_CLAUSE_SHARE * profile.documents()) {
            count++;
        }
        return largest.subList(0, count);
    }
}
