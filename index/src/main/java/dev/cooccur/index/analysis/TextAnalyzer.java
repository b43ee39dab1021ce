package dev.cooccur.index.analysis;

import dev.cooccur.index.Document;
import dev.cooccur.index.Terms;
import dev.cooccur.index.analysis.Word.Gap;
import it.unimi.dsi.fastutil.objects.ObjectLinkedOpenHashSet;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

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
    private final Set<String> stopWords = new HashSet<>();
    private final WordSplitter splitter;
    private final @Nullable Stemmer stemmer;

    public TextAnalyzer(AnalysisSettings settings) {
        this.settings = settings;
        Language language = settings.language();
        splitter = new WordSplitter(language, stopWords);
        stemmer = settings.stem() ? new Stemmer(language.stemmer().orElseThrow()) : null;
        language.stopWords().forEach(word -> stopWords.add(normalize(word)));
        for (String own : settings.stopWords()) {
            List<Word> words = splitter.split(own);
            // "inc." has to stop "inc", but "e-mail" must not stop "mail".
            if (words.size() == 1) {
                stopWords.add(words.get(0).text());
            }
        }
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
        List<Word> words = document.text() == null ? List.of() : words(document.text());
        Set<String> terms = termsOf(words, document.terms().size());
        for (String given : document.terms()) {
            String term = normalize(given);
            if (!term.isEmpty()) {
                terms.add(term);
            }
        }
        document.fields().forEach((name, values) -> {
            for (String given : values) {
                String value = normalize(given);
                if (!value.isEmpty()) {
                    terms.add(Terms.field(normalize(name), value));
                }
            }
        });
        return new ArrayList<>(terms);
    }

    /** The text's distinct terms, in order of appearance. */
    public List<String> terms(String text) {
        return new ArrayList<>(termsOf(words(text), 0));
    }

    /** Every word of the text in order, stop words included. */
    public List<Word> words(String text) {
        List<Word> words = splitter.split(text);
        Stemmer active = stemmer;
        if (active != null) {
            words.replaceAll(word -> word.stop() ? word : stemmed(word, active));
        }
        return words;
    }

    /** As {@link #words}, but never stemmed: for text that ends in the middle of a word. */
    public List<Word> unstemmedWords(String text) {
        return splitter.split(text);
    }

    /** The term that every text with this run of words has, if the run is indexed as one. */
    public Optional<String> indexedPhrase(List<Word> run) {
        boolean indexed = run.size() <= settings.phrases()
                && !run.get(0).stop()
                && !run.get(run.size() - 1).stop()
                && run.stream().skip(1).noneMatch(word -> word.gap() == Gap.BOUNDARY);
        return indexed ? Optional.of(Word.join(run)) : Optional.empty();
    }

    /**
     * Whether the text has these analysed words in sequence, with no punctuation between them except where the list
     * holds {@link #PUNCTUATION}.
     */
    public boolean containsPhrase(String text, List<String> words) {
        List<Word> found = words(text);
        for (int start = 0; start < found.size(); start++) {
            if (matchesAt(found, start, words)) {
                return true;
            }
        }
        return false;
    }

    private static boolean matchesAt(List<Word> text, int start, List<String> phrase) {
        int next = start;
        boolean mayCross = true;
        for (String expected : phrase) {
            if (expected.equals(PUNCTUATION)) {
                mayCross = true;
                continue;
            }
            if (next == text.size()) {
                return false;
            }
            Word word = text.get(next++);
            if (!word.text().equals(expected) || (word.gap() == Gap.BOUNDARY && !mayCross)) {
                return false;
            }
            mayCross = false;
        }
        return true;
    }

    private Set<String> termsOf(List<Word> words, int others) {
        Set<String> terms = new ObjectLinkedOpenHashSet<>(words.size() * settings.phrases() + others);
        for (int first = 0; first < words.size(); first++) {
            if (words.get(first).stop()) {
                continue;
            }
            terms.add(words.get(first).text());
            int end = Math.min(words.size(), first + settings.phrases());
            for (int last = first + 1; last < end && words.get(last).gap() != Gap.BOUNDARY; last++) {
                if (!words.get(last).stop()) {
                    terms.add(Word.join(words.subList(first, last + 1)));
                }
            }
        }
        return terms;
    }

    /** A word whose stem is a stop word stays as it is: "willing" is not "will". */
    private Word stemmed(Word word, Stemmer with) {
        String stem = with.stem(word.text());
        return stopWords.contains(stem) ? word : new Word(stem, false, word.gap());
    }
}
