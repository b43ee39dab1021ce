package dev.cooccur.index.analysis;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;

/** The stop words, negations and other small words of an index's languages, from {@code small-words.txt}. */
final class SmallWords {
    /** The kinds of line, which the file's header explains. */
    enum Kind {
        STOP,
        KEEP,
        NEXT,
        PREVIOUS,
        EITHER,
        SKIP,
        ACRONYM
    }

    private static final Map<Language, Map<Kind, List<String>>> LISTS = read();

    private final Map<Kind, Set<String>> words = new HashMap<>();
    private final Set<String> stop;
    private final Set<String> meaningful = new HashSet<>();
    private final Set<String> englishStop = new HashSet<>();
    private final Set<String> ambiguous = new HashSet<>();

    /** Each word is listed as {@code spelling} gives it, and also as {@code unaccented} then does. */
    SmallWords(List<Language> languages, Spelling spelling, UnaryOperator<String> unaccented) {
        List<Language> all = new ArrayList<>(languages);
        all.addAll(List.of(Language.KOREAN, Language.CHINESE, Language.THAI));
        for (Kind kind : Kind.values()) {
            Set<String> spelled = new HashSet<>();
            for (Language language : all) {
                for (String word : listed(language, kind)) {
                    spelled.add(spelling.of(Folding.casedText(word)));
                    spelled.add(unaccented.apply(spelling.of(Folding.casedText(word))));
                }
            }
            words.put(kind, spelled);
        }
        List.of(Kind.KEEP, Kind.NEXT, Kind.PREVIOUS, Kind.EITHER).forEach(kind -> meaningful.addAll(of(kind)));
        stop = of(Kind.STOP);
        stop.removeAll(meaningful);
        if (languages.contains(Language.ENGLISH) && languages.size() > 1) {
            englishStop.addAll(listed(Language.ENGLISH, Kind.STOP));
            stop.stream()
                    .filter(word -> word.length() > 2 && !englishStop.contains(word) && EnglishStemmer.isWord(word))
                    .forEach(ambiguous::add);
        }
    }

    Set<String> of(Kind kind) {
        return Objects.requireNonNull(words.get(kind));
    }

    boolean isStop(String word) {
        return stop.contains(word);
    }

    /** Whether the word is listed as a term. Such words are not stemmed. */
    boolean isMeaningful(String word) {
        return meaningful.contains(word);
    }

    /** Whether it is an English word and a stop word in another of the languages, as German "war" and "die" are. */
    boolean isAmbiguous(String word) {
        return ambiguous.contains(word);
    }

    /** Whether the text has no more stop words of the other languages than of English. */
    boolean mayBeEnglish(List<Word> text) {
        int lead = 0;
        for (Word word : text) {
            if (word.stop() && !isAmbiguous(word.text())) {
                lead += englishStop.contains(word.text()) ? 1 : -1;
            }
        }
        return lead >= 0;
    }

    boolean hasAmbiguous() {
        return !ambiguous.isEmpty();
    }

    static List<String> listed(Language language, Kind kind) {
        List<String> listed = LISTS.getOrDefault(language, Map.of()).getOrDefault(kind, List.of());
        return kind == Kind.STOP && listed.isEmpty() ? language.stopWords() : listed;
    }

    private static Map<Language, Map<Kind, List<String>>> read() {
        Map<Language, Map<Kind, List<String>>> lists = new HashMap<>();
        try (InputStream file = Objects.requireNonNull(SmallWords.class.getResourceAsStream("small-words.txt"))) {
            new String(file.readAllBytes(), UTF_8)
                    .lines()
                    .filter(line -> !line.isBlank() && !line.startsWith("#"))
                    .map(line -> List.of(line.split(" ")))
                    .forEach(line -> lists.computeIfAbsent(Language.parse(line.get(0)), first -> new HashMap<>())
                            .computeIfAbsent(
                                    Kind.valueOf(line.get(1).toUpperCase(Locale.ROOT)), first -> new ArrayList<>())
                            .addAll(line.subList(2, line.size())));
        } catch (IOException e) {
            throw new UncheckedIOException("cannot read small-words.txt", e);
        }
        return lists;
    }
}
