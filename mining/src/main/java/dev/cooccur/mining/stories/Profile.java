package dev.cooccur.mining.stories;

import dev.cooccur.index.Terms;
import it.unimi.dsi.fastutil.objects.Object2IntMap;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** How many of a story's documents hold each term. Only the most frequent terms are kept. */
final class Profile {
    private static final int KEPT_TERMS = 128;
    private static final int LISTED_TERMS = 8;
    private static final int COMPARED_TERMS = 30;

    /** A term that is rarer than this elsewhere weighs no more for it. */
    private static final double MIN_SHARE = 1e-4;

    private final Object2IntOpenHashMap<String> counts;
    private int documents;

    /** A term and its tf-idf weight. */
    record Weighted(String term, double weight) {}

    Profile() {
        counts = new Object2IntOpenHashMap<>();
    }

    Profile(Profile other) {
        counts = other.counts.clone();
        documents = other.documents;
    }

    int documents() {
        return documents;
    }

    void add(HistoryEntry document) {
        documents++;
        for (Term term : document.terms) {
            if (term.kind != TermKind.INCIDENTAL) {
                counts.addTo(term.text, 1);
            }
        }
        if (counts.size() > 4 * KEPT_TERMS) {
            List<String> terms = new ArrayList<>(counts.keySet());
            terms.sort(
                    Comparator.<String>comparingInt(counts::getInt).reversed().thenComparing(Terms.ORDER));
            terms.subList(KEPT_TERMS, terms.size()).forEach(counts::removeInt);
        }
    }

    /** The first terms of its vector, as users spell them, without those that only repeat a part of another. */
    List<String> leadingTerms(List<Weighted> vector) {
        return vector.stream()
                .map(Weighted::term)
                .filter(term -> vector.stream().noneMatch(other -> repeats(term, other.term())))
                .limit(LISTED_TERMS)
                .map(Terms::display)
                .toList();
    }

    /** Whether a term is all but always a word of a phrase, or a hashtag beside its word. */
    private boolean repeats(String term, String other) {
        boolean wordOfPhrase = other.length() > term.length() && (" " + other + " ").contains(" " + term + " ");
        return (wordOfPhrase && 5 * counts.getInt(other) >= 4 * counts.getInt(term))
                || (term.startsWith("#") && term.substring(1).equals(other));
    }

    /** Its weightiest terms in order, scaled to a vector of length 1. */
    List<Weighted> vector(History history) {
        List<Weighted> terms = new ArrayList<>();
        for (Object2IntMap.Entry<String> entry : counts.object2IntEntrySet()) {
            int count = entry.getIntValue();
            if (count > 1) {
                int elsewhere = Math.max(0, history.frequency(entry.getKey()) - count);
                double rarity = Math.log((history.size() + 1.0) / (elsewhere + 1 + history.size() * MIN_SHARE));
                terms.add(new Weighted(entry.getKey(), count * Math.max(0.01, rarity)));
            }
        }
        terms.sort(Comparator.comparingDouble(Weighted::weight).reversed().thenComparing(Weighted::term, Terms.ORDER));
        List<Weighted> leading = terms.subList(0, Math.min(COMPARED_TERMS, terms.size()));
        double length = Math.sqrt(
                leading.stream().mapToDouble(term -> term.weight * term.weight).sum());
        return leading.stream()
                .map(term -> new Weighted(term.term, term.weight / length))
                .toList();
    }

    static double cosine(List<Weighted> left, List<Weighted> right) {
        double sum = 0;
        for (Weighted one : left) {
            for (Weighted other : right) {
                if (one.term.hashCode() == other.term.hashCode() && one.term.equals(other.term)) {
                    sum += one.weight * other.weight;
                }
            }
        }
        return sum;
    }
}
