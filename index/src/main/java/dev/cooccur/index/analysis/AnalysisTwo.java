package dev.cooccur.index.analysis;

import dev.cooccur.index.Terms;
import dev.cooccur.index.analysis.SmallWords.Kind;
import dev.cooccur.index.analysis.dictionary.Segmenters.Han;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Analysis 2. Words from the {@link WordSplitter} lose their inflections and accents if the settings say so, then the
 * owner's stop words and {@link Synonyms} apply. {@link Negations} and {@link NounPhrases} add terms of several words.
 */
final class AnalysisTwo implements Analysis {
    private final AnalysisSettings settings;
    private final UnaryOperator<String> unaccented;
    private final @Nullable Inflections inflections;
    private final SmallWords smallWords;
    private final WordSplitter splitter;
    private final Han han;
    private final Set<String> ownStopWords = new HashSet<>();
    private final Synonyms synonyms;
    private final Negations negations;
    private final SearchTerms searchTerms;

    AnalysisTwo(AnalysisSettings settings) {
        this.settings = settings;
        List<Language> languages = settings.languages();
        Spelling spelling = new Spelling(languages);
        unaccented = settings.foldAccents() ? Spelling::withoutAccents : UnaryOperator.identity();
        inflections = settings.stem() ? new Inflections(languages) : null;
        smallWords = new SmallWords(languages, spelling, unaccented);
        splitter = new WordSplitter(languages, spelling, smallWords);
        boolean japanese = languages.contains(Language.JAPANESE);
        han = japanese == languages.contains(Language.CHINESE)
                ? Han.BY_CHARACTERS
                : japanese ? Han.JAPANESE : Han.CHINESE;
        for (String own : settings.stopWords()) {
            List<Word> words = baseWords(fold(own), Purpose.QUERY);
            // "inc." has to stop "inc", but "air-bag" must not stop "bag".
            ownStopWords.add(words.size() == 1 ? words.get(0).text() : own);
        }
        synonyms = new Synonyms(settings.synonyms(), entry -> baseWords(fold(entry), Purpose.QUERY));
        negations = new Negations(smallWords);
        Set<String> stopWords = new HashSet<>(smallWords.of(Kind.STOP));
        stopWords.addAll(ownStopWords);
        searchTerms = new SearchTerms(stopWords);
    }

    @Override
    public String fold(String plain) {
        return Folding.casedText(plain);
    }

    @Override
    public List<Word> words(String folded, Purpose purpose) {
        List<Word> words = baseWords(folded, purpose);
        if (!ownStopWords.isEmpty()) {
            words.replaceAll(this::withoutOwnStopWords);
        }
        return purpose == Purpose.PREFIX ? words : synonyms.apply(words);
    }

    @Override
    public List<Occurrence> phrases(String folded, List<Word> words) {
        List<Occurrence> found = new ArrayList<>();
        negations.addTo(found, words);
        if (settings.nounPhrases()) {
            NounPhrases.addTo(found, folded, words);
        }
        return found;
    }

    @Override
    public String canonical(String term) {
        return synonyms.canonical(term);
    }

    @Override
    public void addSearchTerms(String folded, List<Word> words, List<String> given, Set<String> terms) {
        searchTerms.addTo(terms, folded, words, given);
    }

    /** A word also finds the codes that it is a fragment of, but "IT" must not find the pronoun. */
    @Override
    public List<String> matching(Word word) {
        return smallWords.isStop(word.text()) && !smallWords.isAmbiguous(word.text())
                ? List.of(word.text())
                : List.of(word.text(), Terms.searchOnly(word.text()));
    }

    @Override
    public List<String> required(List<Word> phrase) {
        return searchTerms.required(phrase);
    }

    private List<Word> baseWords(String folded, Purpose purpose) {
        List<Word> words = splitter.split(folded, purpose == Purpose.JAPANESE_QUERY ? Han.JAPANESE : han);
        if (smallWords.hasAmbiguous() && (purpose != Purpose.DOCUMENT || smallWords.mayBeEnglish(words))) {
            words.replaceAll(word -> smallWords.isAmbiguous(word.text()) ? word.withText(word.text(), false) : word);
        }
        if (settings.stem() || settings.foldAccents()) {
            UnaryOperator<String> reduce = purpose == Purpose.PREFIX ? unaccented : this::reduce;
            words.replaceAll(word -> word.respelled((word.stop() ? unaccented : reduce).apply(word.text()), reduce));
        }
        return words;
    }

    /** Portuguese needs its accents to find a stem, and English "cafés" has one only without them. */
    private String reduce(String word) {
        String stem = stem(word);
        String plain = unaccented.apply(stem);
        return plain.equals(stem) ? stem : unaccented.apply(stem(plain));
    }

    /** A word whose stem is a stop word stays as it is: "willing" is not "will". */
    private String stem(String word) {
        if (inflections == null || smallWords.isMeaningful(word) || smallWords.isStop(word)) {
            return word;
        }
        String stem = inflections.stem(word);
        return smallWords.isStop(stem) ? word : stem;
    }

    private Word withoutOwnStopWords(Word word) {
        boolean stop = word.stop() || ownStopWords.contains(word.text());
        List<String> parts = word.parts().isEmpty()
                ? word.parts()
                : word.parts().stream()
                        .filter(part -> !ownStopWords.contains(part))
                        .toList();
        return new Word(word.text(), stop, word.gap(), word.start(), word.end(), parts, word.fragments());
    }
}
