package dev.cooccur.index.analysis;

import dev.cooccur.index.Document;
import dev.cooccur.index.Terms;
import dev.cooccur.index.analysis.Analysis.Purpose;
import dev.cooccur.index.analysis.Word.Gap;
import dev.cooccur.index.analysis.dictionary.Script;
import dev.cooccur.index.analysis.dictionary.Segmenters;
import it.unimi.dsi.fastutil.objects.ObjectLinkedOpenHashSet;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/**
 * Finds the terms of documents, and the words of queries, by one set of rules. Thread-safe.
 *
 * <p>Text loses its markup, is folded to one spelling and split into {@link Word}s. Those that are no stop words are
 * terms. So is a run of up to {@link AnalysisSettings#phrases} words that crosses no punctuation and neither begins
 * nor ends with a stop word.
 */
public final class TextAnalyzer {
    /** In the words of a phrase, allows punctuation between its neighbours. */
    public static final String PUNCTUATION = ",";

    private final AnalysisSettings settings;
    private final Analysis analysis;

    /** Takes a term and where it lies in the folded text. */
    interface TermSink {
        void accept(String term, int start, int end);
    }

    public TextAnalyzer(AnalysisSettings settings) {
        this.settings = settings;
        this.analysis = settings.version() == 1 ? new AnalysisOne(settings) : new AnalysisTwo(settings);
    }

    /** NFKC, lower case, trimmed, with single spaces in place of white space and control characters. */
    public static String normalize(String value) {
        return Folding.term(value);
    }

    /** Drops the terminal colours that logs bring, whose digits would stick to the next word. */
    public static String withoutColours(String text) {
        return Markup.withoutColours(text);
    }

    public AnalysisSettings settings() {
        return settings;
    }

    /** The document's distinct terms, spelled as {@link Terms} describes. */
    public List<String> terms(Document document) {
        return terms(document, false);
    }

    /** All that an index holds for the document: its {@link #terms}, and then its search-only terms. */
    public List<String> indexTerms(Document document) {
        return terms(document, true);
    }

    /** The text's distinct terms, in order of appearance. */
    public List<String> terms(String text) {
        String folded = fold(text);
        return new ArrayList<>(termsOf(folded, analysis.words(folded, Purpose.DOCUMENT), 0));
    }

    /** Every word of the text in order, stop words included. */
    public List<Word> words(String text) {
        return analysis.words(fold(text), Purpose.DOCUMENT);
    }

    /** The words of a query's text. Chinese characters without kana have a second reading, as Japanese. */
    public List<List<Word>> readings(String typed) {
        String folded = fold(typed);
        List<Word> usual = analysis.words(folded, Purpose.QUERY);
        return hasSearchTerms() && Segmenters.mayBeEither(folded)
                ? List.of(usual, analysis.words(folded, Purpose.JAPANESE_QUERY))
                : List.of(usual);
    }

    /** As {@link #words}, but never stemmed: for text that ends in the middle of a word. */
    public List<Word> unstemmedWords(String text) {
        return analysis.words(fold(text), Purpose.PREFIX);
    }

    /** The term that a normalised one is counted as: its synonym, or itself. */
    public String canonical(String term) {
        return analysis.canonical(term);
    }

    /** Whether documents have the terms that {@link SearchTerms} describes. */
    public boolean hasSearchTerms() {
        return settings.version() > 1;
    }

    /** The terms of which a document needs one to match a bare word of a query. */
    public List<String> termsMatching(Word word) {
        return analysis.matching(word);
    }

    /** Terms that every text with these words in sequence has. */
    public List<String> requiredTerms(List<Word> phrase) {
        return analysis.required(phrase);
    }

    /** The term that every text with this run of words has, if the run is indexed as one. */
    public Optional<String> indexedPhrase(List<Word> run) {
        boolean indexed = run.size() <= settings.phrases()
                && !run.get(0).stop()
                && !run.get(run.size() - 1).stop()
                && run.stream().skip(1).noneMatch(word -> word.gap() == Gap.BOUNDARY);
        return indexed ? Optional.of(canonical(Word.join(run))) : Optional.empty();
    }

    /** Whether a quotation is matched by its characters, wherever words begin and end: Japanese and Chinese are. */
    public boolean matchesByCharacters(String quoted) {
        return hasSearchTerms() && Script.HAN_OR_KANA.occursIn(quoted);
    }

    /** The normalised form in which {@link #containsPhrase} looks for characters. */
    public String characters(String text) {
        return normalize(fold(text));
    }

    /**
     * Whether the text has these analysed words in sequence, with no punctuation between them except where the list
     * holds {@link #PUNCTUATION}. A single entry that {@link #matchesByCharacters} may stand anywhere.
     */
    public boolean containsPhrase(String text, List<String> phrase) {
        if (isCharacters(phrase)) {
            return characters(text).contains(phrase.get(0));
        }
        List<Word> found = words(text);
        for (int start = 0; start < found.size(); start++) {
            if (endOfPhrase(found, start, phrase) >= 0) {
                return true;
            }
        }
        return false;
    }

    /** Analyses a text so that its terms can be found in it as it was written. Slower than {@link #terms}. */
    public LocatedText locate(String text) {
        return new LocatedText(text, this, analysis);
    }

    boolean isCharacters(List<String> phrase) {
        return phrase.size() == 1 && matchesByCharacters(phrase.get(0));
    }

    /** The index after the phrase's last word if it stands at {@code start}, and otherwise -1. */
    static int endOfPhrase(List<Word> text, int start, List<String> phrase) {
        int next = start;
        boolean mayCross = true;
        for (String expected : phrase) {
            if (expected.equals(PUNCTUATION)) {
                mayCross = true;
                continue;
            }
            if (next == text.size()) {
                return -1;
            }
            Word word = text.get(next++);
            if (!word.matches(expected) || (word.gap() == Gap.BOUNDARY && !mayCross)) {
                return -1;
            }
            mayCross = false;
        }
        return next;
    }

    void forEachTerm(String folded, List<Word> words, TermSink sink) {
        for (int first = 0; first < words.size(); first++) {
            Word word = words.get(first);
            if (word.stop()) {
                continue;
            }
            sink.accept(word.text(), word.start(), word.end());
            for (int part = 0; part < word.parts().size(); part++) {
                sink.accept(word.parts().get(part), word.start(), word.end());
            }
            int end = Math.min(words.size(), first + settings.phrases());
            for (int last = first + 1; last < end && words.get(last).gap() != Gap.BOUNDARY; last++) {
                if (!words.get(last).stop()) {
                    String run = Word.join(words.subList(first, last + 1));
                    sink.accept(canonical(run), word.start(), words.get(last).end());
                }
            }
        }
        for (Occurrence phrase : analysis.phrases(folded, words)) {
            sink.accept(canonical(phrase.term()), phrase.start(), phrase.end());
        }
    }

    private List<String> terms(Document document, boolean withSearchOnly) {
        String folded = fold(Objects.requireNonNullElse(document.text(), ""));
        List<Word> words = folded.isEmpty() ? List.of() : analysis.words(folded, Purpose.DOCUMENT);
        Set<String> terms = termsOf(folded, words, document.terms().size());
        List<String> given = new ArrayList<>(document.terms().size());
        for (String term : document.terms()) {
            String normalized = normalize(term);
            if (!normalized.isEmpty()) {
                given.add(normalized);
                terms.add(canonical(normalized));
            }
        }
        document.fields().forEach((name, values) -> {
            for (String value : values) {
                String normalized = normalize(value);
                if (!normalized.isEmpty()) {
                    terms.add(Terms.field(normalize(name), normalized));
                }
            }
        });
        if (withSearchOnly) {
            analysis.addSearchTerms(folded, words, given, terms);
        }
        return new ArrayList<>(terms);
    }

    private Set<String> termsOf(String folded, List<Word> words, int others) {
        Set<String> terms = new ObjectLinkedOpenHashSet<>(words.size() * settings.phrases() + others + 4);
        forEachTerm(folded, words, (term, start, end) -> terms.add(term));
        return terms;
    }

    private String fold(String text) {
        return analysis.fold(Markup.strip(text));
    }
}
