package dev.cooccur.mining.stories;

import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.Arrays;
import java.util.List;

/** How far the texts of a burst follow one pattern. */
enum Wording {
    FREE,
    /** A stock phrase around a different name each time, as in "X to present at the Y conference". */
    FORMULA,
    /** The same fixed terms with a few others, as from a mail merge. */
    TEMPLATE;

    private static final Core TEMPLATE_CORE = new Core(0.85, 4, 0.4);
    private static final Core FORMULA_CORE = new Core(0.6, 3, 0.35);

    /** A name is in at most this share of the burst's texts, and in less than this share of all others. */
    private static final double NAME_IN_BURST = 0.2;

    private static final double NAME_ELSEWHERE = 1e-4;

    /**
     * The terms that a pattern fixes.
     *
     * @param presence a term is fixed if this share of the texts has it
     * @param terms the fewest fixed terms
     * @param share the least part of the texts that they make up
     */
    private record Core(double presence, int terms, double share) {
        boolean isIn(Object2IntOpenHashMap<Term> counts, int texts) {
            int[] fixed = counts.values()
                    .intStream()
                    .filter(count -> count >= presence * texts)
                    .toArray();
            return fixed.length >= terms
                    && Arrays.stream(fixed).sum()
                            >= share * counts.values().intStream().sum();
        }
    }

    static Wording of(List<HistoryEntry> texts, History history) {
        Object2IntOpenHashMap<Term> counts = new Object2IntOpenHashMap<>();
        for (HistoryEntry text : texts) {
            for (Term term : text.terms) {
                if (term.kind == TermKind.WORD) {
                    counts.addTo(term, 1);
                }
            }
        }
        if (TEMPLATE_CORE.isIn(counts, texts.size())) {
            return TEMPLATE;
        }
        long named = texts.stream()
                .filter(text ->
                        Arrays.stream(text.terms).anyMatch(term -> isName(term, counts.getInt(term), texts, history)))
                .count();
        return 2 * named >= texts.size() && FORMULA_CORE.isIn(counts, texts.size()) ? FORMULA : FREE;
    }

    private static boolean isName(Term term, int count, List<HistoryEntry> texts, History history) {
        return term.kind == TermKind.WORD
                && count <= Math.max(1, NAME_IN_BURST * texts.size())
                && term.frequency() - count < NAME_ELSEWHERE * history.size();
    }
}
