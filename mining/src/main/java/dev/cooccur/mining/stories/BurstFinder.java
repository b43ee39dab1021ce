package dev.cooccur.mining.stories;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the bursts that a new document completes.
 *
 * <p>No pair is counted in advance, since there are too many. Each term of the document is tested alone, which takes a
 * few steps. Only a term that stirs has its newest documents searched for partners, and only a partner that could
 * reach the threshold has its past looked up. Two common terms can burst as a pair while neither stirs, so a sample of
 * the calm terms is searched too.
 */
final class BurstFinder {
    /** The score at which a term stirs. */
    private static final double STIR = 6;

    private static final int SAMPLED_ONE_IN = 16;
    private static final int SEARCHED_DOCUMENTS = 48;

    /** With {@link #MAX_PARTNERS}, bounds the work for a long document. */
    private static final int MAX_SEEDS = 8;

    private static final int MAX_PARTNERS = 8;
    private static final int PAIRS_RETURNED = 3;

    /** A pair must hold this share of its rarer term's documents in its window. */
    private static final double MIN_COVER = 0.25;

    /** A field's value narrows a word down only if they meet this many times as often as chance would have it. */
    private static final double FIELD_LIFT = 4;

    /** A burst must be this many times as large as the earlier ones that it is compared with. */
    private static final double MIN_GROWTH = 3;

    private static final Comparator<Burst> STRONGEST_FIRST =
            Comparator.comparingDouble(Burst::score).reversed().thenComparing(burst -> String.join(" ", burst.texts()));

    private final History history;
    private final Baseline baseline;
    private final Recurrence recurrence;
    private final Predicate<HistoryEntry> spent;

    /** A term whose newest documents are searched, and its score alone: 0 if it is calm. */
    private record Seed(Term term, double score) {}

    private record Partner(Term term, double ceiling) {}

    /** No burst reaches back past a {@code spent} document: one that a story took which has since ended. */
    BurstFinder(History history, Baseline baseline, Recurrence recurrence, Predicate<HistoryEntry> spent) {
        this.history = history;
        this.baseline = baseline;
        this.recurrence = recurrence;
        this.spent = spent;
    }

    /** The few strongest pairs with at least this score, in order, and then the strongest single term. */
    List<Burst> find(HistoryEntry document, int contentHash, double minScore) {
        List<Burst> singles = new ArrayList<>();
        List<Seed> seeds = new ArrayList<>();
        for (Term term : document.terms) {
            if (term.kind == TermKind.WORD && term.frequency() >= baseline.minCount()) {
                Burst alone = burst(List.of(term), term.postings(), STIR);
                if (alone != null) {
                    seeds.add(new Seed(term, alone.score()));
                    addUnlessHabit(alone, minScore, singles);
                } else if (isSampled(term, contentHash)) {
                    seeds.add(new Seed(term, 0));
                }
            }
        }
        if (seeds.isEmpty()) {
            return List.of();
        }
        seeds.sort(Comparator.comparingDouble(Seed::score).reversed().thenComparing(seed -> seed.term().text));
        List<Burst> bursts = new ArrayList<>();
        Set<List<Term>> tried = new HashSet<>();
        for (Seed seed : seeds.subList(0, Math.min(MAX_SEEDS, seeds.size()))) {
            Term term = seed.term();
            for (Term other : partners(seed, document, minScore)) {
                List<Term> pair = term.text.compareTo(other.text) < 0 ? List.of(term, other) : List.of(other, term);
                Burst burst =
                        tried.add(pair) ? burst(pair, term.postings().intersect(other.postings()), minScore) : null;
                if (burst != null && isPair(burst)) {
                    addUnlessHabit(burst, minScore, bursts);
                }
            }
        }
        return Stream.concat(
                        bursts.stream().sorted(STRONGEST_FIRST).limit(PAIRS_RETURNED),
                        singles.stream().min(STRONGEST_FIRST).stream())
                .toList();
    }

    private @Nullable Burst burst(List<Term> terms, Positions postings, double minScore) {
        Burst burst = baseline.strongest(terms, postings, postings.size(), minScore);
        for (int k = 1; burst != null && k <= burst.count(); k++) {
            if (spent.test(history.get(postings.newest(k)))) {
                burst = baseline.strongest(terms, postings, k - 1, minScore);
                break;
            }
        }
        burst = burst == null ? null : recurrence.byCalendar(burst);
        return burst != null && burst.score() >= minScore ? burst : null;
    }

    private boolean isSampled(Term term, int contentHash) {
        return HashCommon.mix(contentHash + term.text.hashCode() + Long.hashCode(history.now())) % SAMPLED_ONE_IN == 0;
    }

    private void addUnlessHabit(Burst burst, double minScore, List<Burst> bursts) {
        if (burst.score() >= minScore) {
            Burst judged = recurrence.byHabit(burst);
            if (judged.score() >= minScore && judged.count() >= MIN_GROWTH * judged.expected()) {
                bursts.add(judged);
            }
        }
    }

    /** The document's other terms that are in enough of the seed's newest documents to make a burst with it. */
    private List<Term> partners(Seed seed, HistoryEntry document, double minScore) {
        long mark = history.newMark();
        for (int slot = 0; slot < document.terms.length; slot++) {
            Term other = document.terms[slot];
            if (other != seed.term() && other.kind != TermKind.INCIDENTAL && other.frequency() >= baseline.minCount()) {
                other.mark = mark;
                other.slot = slot;
            }
        }
        Positions postings = seed.term().postings();
        double[] ceilings = ceilings(postings, mark, new int[document.terms.length]);
        if (seed.score() == 0 && Arrays.stream(ceilings).anyMatch(ceiling -> ceiling >= minScore)) {
            ceilings = ceilings(postings, mark, usualCounts(postings, mark, ceilings.length));
        }
        List<Partner> partners = new ArrayList<>();
        for (int slot = 0; slot < ceilings.length; slot++) {
            if (ceilings[slot] >= minScore) {
                partners.add(new Partner(document.terms[slot], ceilings[slot]));
            }
        }
        partners.sort(
                Comparator.comparingDouble(Partner::ceiling).reversed().thenComparing(found -> found.term().text));
        return partners.stream().limit(MAX_PARTNERS).map(Partner::term).toList();
    }

    /** For each marked term, the most that it could score with the seed where it has risen above its usual count. */
    private double[] ceilings(Positions postings, long mark, int[] usual) {
        int[] counts = new int[usual.length];
        double[] ceilings = new double[usual.length];
        int searched = Math.min(SEARCHED_DOCUMENTS, postings.size());
        for (int k = 1; k <= searched && postings.newest(k) >= baseline.earliest(); k++) {
            for (Term other : history.get(postings.newest(k)).terms) {
                int count = other.mark == mark ? ++counts[other.slot] : 0;
                if (count >= baseline.minCount() && count * SEARCHED_DOCUMENTS >= MIN_GROWTH * k * usual[other.slot]) {
                    ceilings[other.slot] = Math.max(ceilings[other.slot], baseline.ceiling(count, postings.newest(k)));
                }
            }
        }
        return ceilings;
    }

    /** How often each marked term is in an even sample of older documents. A calm term's partner must have risen. */
    private int[] usualCounts(Positions postings, long mark, int slots) {
        int[] counts = new int[slots];
        int older = postings.size() - SEARCHED_DOCUMENTS;
        for (int i = 0; older >= SEARCHED_DOCUMENTS && i < SEARCHED_DOCUMENTS; i++) {
            for (Term other : history.get(postings.get((int) ((long) i * older / SEARCHED_DOCUMENTS))).terms) {
                if (other.mark == mark) {
                    counts[other.slot]++;
                }
            }
        }
        return counts;
    }

    /** Not a term with a part of itself, as in "#tag" and "tag"; nor a bursting term with some word that it met by chance. */
    private boolean isPair(Burst burst) {
        Term a = burst.terms().get(0);
        Term b = burst.terms().get(1);
        boolean inseparable = burst.postings().size() == Math.min(a.frequency(), b.frequency());
        if (inseparable && (a.text.contains(b.text) || b.text.contains(a.text))) {
            return false;
        }
        double withA = burst.countOf(a);
        double withB = burst.countOf(b);
        if (a.kind == TermKind.FIELD || b.kind == TermKind.FIELD) {
            return burst.count() * (double) burst.trials() >= FIELD_LIFT * withA * withB;
        }
        return burst.count() >= MIN_COVER * Math.min(withA, withB);
    }
}
