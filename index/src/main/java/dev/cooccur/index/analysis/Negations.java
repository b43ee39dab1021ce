package dev.cooccur.index.analysis;

import dev.cooccur.index.analysis.SmallWords.Kind;
import dev.cooccur.index.analysis.Word.Gap;
import dev.cooccur.index.analysis.dictionary.Script;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Makes one term of a negation and the word that it governs, in the order of the text: {@code not start}. */
final class Negations {
    /** Enough for "not even a very good". */
    private static final int MAX_SKIPPED = 3;

    private static final int NONE = -1;

    private final Map<String, Kind> directions = new HashMap<>();
    private final Set<String> skipped;

    Negations(SmallWords smallWords) {
        for (Kind kind : List.of(Kind.PREVIOUS, Kind.NEXT, Kind.EITHER)) {
            smallWords.of(kind).forEach(negation -> directions.put(negation, kind));
        }
        skipped = smallWords.of(Kind.SKIP);
    }

    void addTo(List<Occurrence> found, List<Word> words) {
        for (int at = 0; at < words.size(); at++) {
            Kind direction = directions.get(words.get(at).text());
            if (direction == null || words.get(at).stop()) {
                continue;
            }
            int governed = direction == Kind.PREVIOUS ? NONE : next(words, at);
            if (governed == NONE && direction != Kind.NEXT) {
                governed = previous(words, at);
            }
            if (governed != NONE && isNegatable(words.get(governed))) {
                Word first = words.get(Math.min(at, governed));
                Word second = words.get(Math.max(at, governed));
                boolean spaced = second.gap() != Gap.NONE || Script.HANGUL.occursIn(second.text());
                found.add(new Occurrence(
                        first.text() + (spaced ? " " : "") + second.text(), first.start(), second.end()));
            }
        }
    }

    private int next(List<Word> words, int negation) {
        int end = Math.min(words.size(), negation + MAX_SKIPPED + 2);
        for (int at = negation + 1; at < end && words.get(at).gap() != Gap.BOUNDARY; at++) {
            if (!skipped.contains(words.get(at).text())) {
                return words.get(at).stop() ? NONE : at;
            }
        }
        return NONE;
    }

    /** Pronouns and particles often stand between a verb and a negation after it. */
    private static int previous(List<Word> words, int negation) {
        int first = Math.max(0, negation - MAX_SKIPPED - 1);
        for (int at = negation - 1; at >= first && words.get(at + 1).gap() != Gap.BOUNDARY; at--) {
            if (!words.get(at).stop()) {
                return at;
            }
        }
        return NONE;
    }

    /** "No 10" and "no no" negate nothing. */
    private boolean isNegatable(Word word) {
        return Character.isLetter(word.text().codePointAt(0)) && !directions.containsKey(word.text());
    }
}
