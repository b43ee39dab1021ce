package dev.cooccur.index.analysis;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cooccur.index.Terms;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.UUID;
import java.util.regex.Pattern;

/**
 * The choices that decide which terms a text has. An index keeps them until its owner changes them.
 *
 * @param version of the rules: 1 or 2
 * @param languages whose stop words and spelling apply; analysis 1 takes one
 * @param stopWords dropped in addition to the languages'; kept normalised, distinct and sorted
 * @param stem whether inflected words are counted as their dictionary form
 * @param phrases runs of up to this many words are terms too
 * @param nounPhrases whether noun phrases are terms too
 * @param synonyms groups of words or phrases, each counted as its first; kept normalised
 */
public record AnalysisSettings(
        int version,
        List<Language> languages,
        List<String> stopWords,
        boolean stem,
        int phrases,
        boolean nounPhrases,
        boolean foldAccents,
        List<List<String>> synonyms) {
    public static final int MAX_PHRASE_WORDS = 4;

    /** The value of {@code --phrases} that asks for noun phrases. */
    public static final String NOUNS = "nouns";

    /** Keeps the stored form, in which a character can take three bytes, well within one Kafka record. */
    private static final int MAX_LIST_CHARACTERS = 200_000;

    /** A synonym is stored with every document that has it. */
    private static final int MAX_SYNONYM_CHARACTERS = 100;

    private static final Pattern SEPARATORS = Pattern.compile("[ ,]+");

    /** Analysis 1 for English. It stays so, since programs open their indexes with it. */
    public static final AnalysisSettings DEFAULT = new AnalysisSettings(Language.ENGLISH, List.of(), false, 1);

    /** What {@code serve} gives a new index. */
    public static final AnalysisSettings LATEST =
            new AnalysisSettings(2, List.of(Language.ENGLISH), List.of(), false, 1, false, false, List.of());

    /** Throws {@link IllegalArgumentException}, with a message for the user, if the choices do not go together. */
    public AnalysisSettings {
        languages = languages.stream().distinct().toList();
        stopWords = stopWords.stream()
                .map(Folding::term)
                .flatMap(SEPARATORS::splitAsStream)
                .filter(word -> !word.isEmpty())
                .distinct()
                .sorted(Terms.ORDER)
                .toList();
        synonyms = synonyms.stream().map(AnalysisSettings::synonymGroup).toList();
        require(version == 1 || version == 2, "--analysis must be 1 or 2, not " + version);
        require(!languages.isEmpty(), "--language needs a language, or none");
        require(
                phrases >= 1 && phrases <= MAX_PHRASE_WORDS,
                "--phrases must be from 1 to " + MAX_PHRASE_WORDS + ", not " + phrases);
        require(!nounPhrases || phrases == 1, "--phrases takes a number or nouns, not both");
        String chosen = "--language " + Language.codes(languages);
        require(
                !stem || languages.stream().anyMatch(AnalysisSettings::hasStemmer),
                "--stem is not available for " + chosen + ", only for "
                        + Language.codes(Arrays.stream(Language.values())
                                        .filter(AnalysisSettings::hasStemmer)
                                        .toList())
                                .replace(",", ", "));
        require(
                !nounPhrases || languages.equals(List.of(Language.ENGLISH)),
                "--phrases nouns is not available for " + chosen
                        + ": only en has a part-of-speech model. Use --phrases 2 instead");
        if (version == 1) {
            String needsTwo = " needs analysis 2, but the version is 1";
            require(languages.size() == 1, chosen + needsTwo);
            require(!nounPhrases, "--phrases nouns" + needsTwo);
            require(!foldAccents, "--fold-accents" + needsTwo);
            require(synonyms.isEmpty(), "--synonyms" + needsTwo);
        } else {
            int characters = stopWords.toString().length() + synonyms.toString().length();
            require(
                    characters <= MAX_LIST_CHARACTERS,
                    "the stop words and synonyms have " + characters + " characters; the limit is "
                            + MAX_LIST_CHARACTERS);
        }
    }

    /** Settings for analysis 1. */
    public AnalysisSettings(Language language, List<String> stopWords, boolean stem, int phrases) {
        this(1, List.of(language), stopWords, stem, phrases, false, false, List.of());
    }

    /** Reads a UTF-8 file of words, separated by lines, spaces or commas. {@code #} and {@code |} start comments. */
    public static List<String> readStopWords(Path file) throws IOException {
        return Files.readAllLines(file, UTF_8).stream()
                .map(line -> line.replaceFirst("[#|].*", ""))
                .toList();
    }

    /** Reads a UTF-8 file with a group on each line. Since {@code c#} is a word, only "# " starts a comment. */
    public static List<List<String>> readSynonyms(Path file) throws IOException {
        return Files.readAllLines(file, UTF_8).stream()
                .map(line -> Folding.term(line).replaceFirst("(^| )#+( .*|$)", ""))
                .filter(line -> !line.isEmpty())
                .map(List::of)
                .toList();
    }

    /** The first of the languages. */
    public Language language() {
        return languages.get(0);
    }

    /** The value of {@code --phrases}. */
    public String phrasesOption() {
        return nounPhrases ? NOUNS : String.valueOf(phrases);
    }

    /** The stored form, equal exactly when the settings are. {@link StoredSettings} has its grammar. */
    public String encode() {
        return StoredSettings.encode(this);
    }

    /** The inverse of {@link #encode}. */
    public static AnalysisSettings decode(String encoded) {
        return StoredSettings.decode(encoded);
    }

    /** A 64-bit hash of {@link #encode}, the same in every process. */
    public long fingerprint() {
        UUID hash = UUID.nameUUIDFromBytes(encode().getBytes(UTF_8));
        return hash.getMostSignificantBits() ^ hash.getLeastSignificantBits();
    }

    /** The options of {@code serve} that give these settings, for messages. */
    public String describe() {
        return "--analysis " + version + " --language " + Language.codes(languages) + " --phrases " + phrasesOption()
                + (stem ? " --stem" : "")
                + (foldAccents ? " --fold-accents" : "")
                + describeFile("--stop-words", stopWords)
                + describeFile(
                        "--synonyms",
                        synonyms.stream()
                                .map(group -> String.join(" = ", group))
                                .toList());
    }

    private static String describeFile(String option, List<String> entries) {
        int shown = Math.min(entries.size(), 10);
        return entries.isEmpty()
                ? ""
                : " " + option + " FILE (" + String.join(", ", entries.subList(0, shown))
                        + (shown < entries.size() ? " and " + (entries.size() - shown) + " more)" : ")");
    }

    /** Commas separate entries, also within one string. */
    private static List<String> synonymGroup(List<String> given) {
        String line = Folding.term(String.join(",", given));
        List<String> group = Arrays.stream(line.split(",", -1))
                .map(String::strip)
                .filter(entry -> !entry.isEmpty())
                .distinct()
                .toList();
        require(
                group.size() > 1 && !line.contains("=>"),
                "synonyms come two or more to a line, with commas, as in 'wifi, wi-fi, wlan'; not '" + line + "'");
        for (String entry : group) {
            require(
                    entry.length() <= MAX_SYNONYM_CHARACTERS,
                    "the synonym '" + entry + "' has more than " + MAX_SYNONYM_CHARACTERS + " characters");
        }
        return group;
    }

    private static boolean hasStemmer(Language language) {
        return language.stemmer().isPresent();
    }

    private static void require(boolean condition, String otherwise) {
        if (!condition) {
            throw new IllegalArgumentException(otherwise);
        }
    }
}
