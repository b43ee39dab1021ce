package dev.cooccur.mining.stories;

import dev.cooccur.index.Terms;
import dev.cooccur.index.Window;
import dev.cooccur.mining.Instances;
import dev.cooccur.mining.Selection;
import dev.cooccur.mining.emerging.Story.Example;
import dev.cooccur.mining.stories.FetchStep.Stored;
import dev.cooccur.mining.stories.ReadStep.Page;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Reads a story's documents from the index, to count them and to choose its title and its examples. */
public final class StorySummaries {
    private static final int READ_DOCUMENTS = 10_000;
    private static final int READ_POSTINGS = 1_000_000;
    private static final int TITLE_CANDIDATES = 24;
    private static final int EXAMPLES = 3;
    private static final int EXCERPT_CODE_POINTS = 300;

    private StorySummaries() {}

    public static List<StorySummary> of(Instances instances, List<DetectedStory> stories) {
        return stories.stream().map(story -> of(instances, story)).toList();
    }

    public static StorySummary of(Instances instances, DetectedStory story) {
        List<Observation> documents = new ArrayList<>();
        boolean more = read(instances, story, documents);
        long count = more
                ? CountStep.ask(
                        instances, List.of(new Selection(story.q(), new Window(story.first(), story.last() + 1))))[0]
                : documents.size();
        NearCopies copies = NearCopies.among(documents);
        long distinct = copies.originals().size() + copies.tooShortToBeCopies(new InstancesLookup(instances, null));

        List<Place> typical = mostTypical(copies.originals(), documents, story.terms());
        Map<Place, Stored> stored = FetchStep.ask(instances, typical);
        List<Stored> candidates =
                typical.stream().map(stored::get).filter(Objects::nonNull).toList();
        List<String> texts = candidates.stream().map(Stored::text).toList();
        return new StorySummary(
                story.id(),
                Titles.choose(texts, story.terms()),
                story.terms(),
                documents.isEmpty() ? story.first() : documents.get(0).time(),
                more || documents.isEmpty()
                        ? story.last()
                        : documents.get(documents.size() - 1).time(),
                story.detected(),
                story.ends(),
                story.q(),
                count,
                story.expected(),
                story.score(),
                distinct,
                candidates.stream()
                        .limit(EXAMPLES)
                        .sorted(Comparator.comparing(Stored::place))
                        .map(StorySummaries::example)
                        .toList());
    }

    /** Adds the story's first documents to a list, and says whether it has more. */
    private static boolean read(Instances instances, DetectedStory story, List<Observation> documents) {
        Place after = Place.before(story.first());
        for (int postings = 0; documents.size() < READ_DOCUMENTS && postings < READ_POSTINGS; ) {
            Page page =
                    new ReadStep(story.q(), after, story.last() + 1, READ_DOCUMENTS - documents.size()).ask(instances);
            documents.addAll(page.documents());
            if (!page.more()) {
                return false;
            }
            postings += page.documents().stream()
                    .mapToInt(document -> document.terms().size())
                    .sum();
            after = documents.get(documents.size() - 1).place();
        }
        return true;
    }

    /**
     * The originals that say most of what the story's documents have in common, in the fewest terms. Early ones are
     * preferred, since they tell what happened and later ones what followed.
     */
    private static List<Place> mostTypical(List<Observation> originals, List<Observation> all, List<String> leading) {
        Map<String, Integer> frequencies = new HashMap<>();
        all.forEach(document -> document.terms().forEach(term -> frequencies.merge(term, 1, Integer::sum)));
        Map<Place, Double> scores = new HashMap<>();
        for (int i = 0; i < originals.size(); i++) {
            List<String> terms = originals.get(i).terms();
            long shared = 0;
            for (String term : terms) {
                shared += (frequencies.getOrDefault(term, 1) - 1L) * (leading.contains(Terms.display(term)) ? 3 : 1);
            }
            double earliness = 1.5 - 0.5 * i / originals.size();
            scores.put(originals.get(i).place(), earliness * shared / Math.sqrt(Math.max(8, terms.size())));
        }
        return scores.entrySet().stream()
                .sorted(Map.Entry.<Place, Double>comparingByValue()
                        .reversed()
                        .thenComparing(Map.Entry.comparingByKey()))
                .limit(TITLE_CANDIDATES)
                .map(Map.Entry::getKey)
                .toList();
    }

    private static Example example(Stored document) {
        String text = document.text().isEmpty() ? document.labels() : document.text();
        String excerpt = text.codePointCount(0, text.length()) <= EXCERPT_CODE_POINTS
                ? text
                : text.substring(0, text.offsetByCodePoints(0, EXCERPT_CODE_POINTS - 1)) + "…";
        return new Example(document.id(), document.place().time(), excerpt);
    }
}
