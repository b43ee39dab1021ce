package dev.cooccur.index.analysis;

import dev.cooccur.index.Terms;
import dev.cooccur.index.analysis.Analysis.Purpose;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** An analysed text that knows where each of its terms stood before markup was removed and characters were folded. */
public final class LocatedText {
    /** A character with its marks, which folding may compose. */
    private static final Pattern CHARACTER = Pattern.compile("\\X");

    private static final String MASK = String.valueOf(Markup.MASK);

    private final TextAnalyzer analyzer;
    private final String folded;
    private final List<Word> words;

    // For each character of `folded`, the range of the original that it came from.
    private final IntArrayList starts = new IntArrayList();
    private final IntArrayList ends = new IntArrayList();

    LocatedText(String text, TextAnalyzer analyzer, Analysis analysis) {
        this.analyzer = analyzer;
        String masked = Markup.mask(text);
        StringBuilder all = new StringBuilder();
        Matcher character = CHARACTER.matcher(masked);
        while (character.find()) {
            int start = character.start();
            boolean entity = text.charAt(start) == '&' && masked.startsWith(MASK, character.end());
            int end = entity ? Math.max(character.end(), text.indexOf(';', start) + 1) : character.end();
            all.append(analysis.fold(character.group()));
            while (starts.size() < all.length()) {
                starts.add(start);
                ends.add(end);
            }
        }
        folded = all.toString();
        words = analysis.words(folded, Purpose.DOCUMENT);
    }

    /** Every place of every term. Fragments are there as their search-only terms. */
    public List<Occurrence> terms() {
        List<Occurrence> found = new ArrayList<>();
        analyzer.forEachTerm(folded, words, (term, start, end) -> found.add(original(term, start, end)));
        for (Word word : words) {
            word.fragments().forEach(part -> found.add(original(Terms.searchOnly(part), word.start(), word.end())));
        }
        return found;
    }

    /** Every place that makes {@link TextAnalyzer#containsPhrase} true. */
    public List<Occurrence> find(List<String> phrase) {
        String shown = String.join(" ", phrase);
        List<Occurrence> found = new ArrayList<>();
        if (analyzer.isCharacters(phrase)) {
            String pattern = Pattern.quote(shown).replace(" ", "\\E\\s+\\Q");
            Matcher match = Pattern.compile(pattern, Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE)
                    .matcher(folded);
            match.results().forEach(place -> found.add(original(shown, place.start(), place.end())));
            return found;
        }
        for (int first = 0; first < words.size(); first++) {
            int end = TextAnalyzer.endOfPhrase(words, first, phrase);
            if (end > first) {
                found.add(original(
                        shown, words.get(first).start(), words.get(end - 1).end()));
            }
        }
        return found;
    }

    private Occurrence original(String term, int start, int end) {
        return new Occurrence(term, starts.getInt(start), ends.getInt(end - 1));
    }
}
