package dev.cooccur.index.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import org.apache.lucene.analysis.snowball.SnowballFilter;

/**
 * Recognises the other forms of one word: "crashes" and "crashing" for "crash". The stems are only compared and never
 * shown, so this can use Snowball's stemmers, which cover more languages than {@code --stem} does.
 */
public final class WordFamily {
    private static final Set<Language> SNOWBALL = Set.copyOf(
            Language.parseAll("ar,ca,da,de,el,es,et,eu,fi,fr,ga,hi,hu,hy,id,it,lt,ne,nl,no,pt,ro,ru,sr,sv,ta,tr"));
    private static final Map<Language, UnaryOperator<String>> STEMMERS = new ConcurrentHashMap<>();

    /** Shorter beginnings are shared by too many other words to search them all. */
    private static final int MIN_PREFIX = 3;

    private final String word;
    private final List<UnaryOperator<String>> stemmers = new ArrayList<>();
    private final List<String> stems = new ArrayList<>();

    private WordFamily(String word, List<Language> languages) {
        this.word = word;
        for (Language language : languages) {
            if (language == Language.ENGLISH || SNOWBALL.contains(language)) {
                UnaryOperator<String> stemmer = STEMMERS.computeIfAbsent(language, WordFamily::stemmer);
                stemmers.add(stemmer);
                stems.add(stemmer.apply(word));
            }
        }
    }

    /** Empty unless the text is one word of letters, and no stop word. */
    public static Optional<WordFamily> of(String typed, TextAnalyzer analyzer) {
        List<Word> words = analyzer.words(typed);
        if (words.size() != 1 || words.get(0).stop()) {
            return Optional.empty();
        }
        String word = words.get(0).text();
        return word.length() >= MIN_PREFIX && word.chars().allMatch(Character::isLetter)
                ? Optional.of(new WordFamily(word, analyzer.settings().languages()))
                : Optional.empty();
    }

    /** What the regular forms start with. It leaves out a stem's last letter, which an ending may change. */
    public String prefix() {
        int length = word.length() - 1;
        for (String stem : stems) {
            int shared = 0;
            while (shared < Math.min(length, stem.length() - 1) && stem.charAt(shared) == word.charAt(shared)) {
                shared++;
            }
            length = shared;
        }
        return word.substring(0, Math.max(MIN_PREFIX, length));
    }

    /** Whether the term is a form of the word, other than the one that a query for the word finds. */
    public boolean hasOtherForm(String term) {
        if (term.equals(word)) {
            return false;
        }
        for (int i = 0; i < stems.size(); i++) {
            if (stemmers.get(i).apply(term).equals(stems.get(i))) {
                return true;
            }
        }
        return Spelling.withoutAccents(term).equals(Spelling.withoutAccents(word));
    }

    private static UnaryOperator<String> stemmer(Language language) {
        return language == Language.ENGLISH
                ? new Inflections(List.of(language))::stem
                : new Stemmer(words -> new SnowballFilter(words, language.englishName()))::stemOnce;
    }
}
