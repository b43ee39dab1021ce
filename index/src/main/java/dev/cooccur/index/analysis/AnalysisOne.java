package dev.cooccur.index.analysis;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Analysis 1: Unicode's words in lower case, less Lucene's stop words for one language. */
final class AnalysisOne implements Analysis {
    private final Language language;
    private final Set<String> stopWords = new HashSet<>();
    private final BigramSplitter splitter;
    private final @Nullable Stemmer stemmer;

    AnalysisOne(AnalysisSettings settings) {
        language = settings.language();
        splitter = new BigramSplitter(language, stopWords);
        stemmer = settings.stem() ? new Stemmer(language.stemmer().orElseThrow()) : null;
        language.stopWords().forEach(word -> stopWords.add(Folding.term(word)));
        for (String own : settings.stopWords()) {
            List<Word> words = splitter.split(fold(Markup.strip(own)));
            // "inc." has to stop "inc", but "e-mail" must not stop "mail".
            if (words.size() == 1) {
                stopWords.add(words.get(0).text());
            }
        }
    }

    @Override
    public String fold(String plain) {
        return Folding.text(plain, language.caseLocale());
    }

    @Override
    public List<Word> words(String folded, Purpose purpose) {
        List<Word> words = splitter.split(folded);
        Stemmer active = stemmer;
        if (active != null && purpose != Purpose.PREFIX) {
            words.replaceAll(word -> word.stop() ? word : stemmed(word, active));
        }
        return words;
    }

    @Override
    public List<Occurrence> phrases(String folded, List<Word> words) {
        return List.of();
    }

    @Override
    public String canonical(String term) {
        return term;
    }

    @Override
    public void addSearchTerms(String folded, List<Word> words, List<String> given, Set<String> terms) {}

    @Override
    public List<String> matching(Word word) {
        return List.of(word.text());
    }

    @Override
    public List<String> required(List<Word> phrase) {
        return phrase.stream()
                .filter(word -> !word.stop())
                .map(Word::text)
                .distinct()
                .toList();
    }

    /** A word whose stem is a stop word stays as it is: "willing" is not "will". */
    private Word stemmed(Word word, Stemmer with) {
        String stem = with.stem(word.text());
        return stopWords.contains(stem) ? word : word.withText(stem, false);
    }
}
