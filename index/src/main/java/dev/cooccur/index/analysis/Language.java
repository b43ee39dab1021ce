package dev.cooccur.index.analysis;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.apache.lucene.analysis.CharArraySet;
import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.WordlistLoader;
import org.apache.lucene.analysis.ar.ArabicAnalyzer;
import org.apache.lucene.analysis.ar.ArabicNormalizationFilter;
import org.apache.lucene.analysis.bg.BulgarianAnalyzer;
import org.apache.lucene.analysis.bn.BengaliAnalyzer;
import org.apache.lucene.analysis.ca.CatalanAnalyzer;
import org.apache.lucene.analysis.ckb.SoraniAnalyzer;
import org.apache.lucene.analysis.cz.CzechAnalyzer;
import org.apache.lucene.analysis.da.DanishAnalyzer;
import org.apache.lucene.analysis.de.GermanAnalyzer;
import org.apache.lucene.analysis.el.GreekAnalyzer;
import org.apache.lucene.analysis.el.GreekLowerCaseFilter;
import org.apache.lucene.analysis.en.EnglishAnalyzer;
import org.apache.lucene.analysis.en.EnglishPossessiveFilter;
import org.apache.lucene.analysis.en.KStemFilter;
import org.apache.lucene.analysis.es.SpanishAnalyzer;
import org.apache.lucene.analysis.es.SpanishPluralStemFilter;
import org.apache.lucene.analysis.et.EstonianAnalyzer;
import org.apache.lucene.analysis.eu.BasqueAnalyzer;
import org.apache.lucene.analysis.fa.PersianAnalyzer;
import org.apache.lucene.analysis.fa.PersianNormalizationFilter;
import org.apache.lucene.analysis.fi.FinnishAnalyzer;
import org.apache.lucene.analysis.fr.FrenchAnalyzer;
import org.apache.lucene.analysis.ga.IrishAnalyzer;
import org.apache.lucene.analysis.gl.GalicianAnalyzer;
import org.apache.lucene.analysis.gl.GalicianMinimalStemFilter;
import org.apache.lucene.analysis.hi.HindiAnalyzer;
import org.apache.lucene.analysis.hu.HungarianAnalyzer;
import org.apache.lucene.analysis.hy.ArmenianAnalyzer;
import org.apache.lucene.analysis.id.IndonesianAnalyzer;
import org.apache.lucene.analysis.it.ItalianAnalyzer;
import org.apache.lucene.analysis.lt.LithuanianAnalyzer;
import org.apache.lucene.analysis.lv.LatvianAnalyzer;
import org.apache.lucene.analysis.ne.NepaliAnalyzer;
import org.apache.lucene.analysis.nl.DutchAnalyzer;
import org.apache.lucene.analysis.no.NorwegianAnalyzer;
import org.apache.lucene.analysis.pt.PortugueseAnalyzer;
import org.apache.lucene.analysis.pt.PortugueseMinimalStemFilter;
import org.apache.lucene.analysis.ro.RomanianAnalyzer;
import org.apache.lucene.analysis.ru.RussianAnalyzer;
import org.apache.lucene.analysis.snowball.SnowballFilter;
import org.apache.lucene.analysis.sr.SerbianAnalyzer;
import org.apache.lucene.analysis.sv.SwedishAnalyzer;
import org.apache.lucene.analysis.ta.TamilAnalyzer;
import org.apache.lucene.analysis.te.TeluguAnalyzer;
import org.apache.lucene.analysis.th.ThaiAnalyzer;
import org.apache.lucene.analysis.tr.ApostropheFilter;
import org.apache.lucene.analysis.tr.TurkishAnalyzer;
import org.apache.lucene.analysis.util.ElisionFilter;

/** What analysis knows of a language: Lucene's stop words for it, its spelling rules and, for a few, a stemmer. */
@SuppressWarnings("ImmutableEnumChecker") // The suppliers hold no state.
public enum Language {
    NONE("none", () -> CharArraySet.EMPTY_SET),
    ARABIC("ar", ArabicAnalyzer::getDefaultStopSet),
    ARMENIAN("hy", ArmenianAnalyzer::getDefaultStopSet),
    BASQUE("eu", BasqueAnalyzer::getDefaultStopSet),
    BENGALI("bn", BengaliAnalyzer::getDefaultStopSet),
    BULGARIAN("bg", BulgarianAnalyzer::getDefaultStopSet),
    CATALAN("ca", CatalanAnalyzer::getDefaultStopSet),
    CHINESE("zh", () -> CharArraySet.EMPTY_SET),
    CZECH("cs", CzechAnalyzer::getDefaultStopSet),
    DANISH("da", DanishAnalyzer::getDefaultStopSet),
    DUTCH("nl", DutchAnalyzer::getDefaultStopSet),
    ENGLISH("en", Language::englishStopWords),
    ESTONIAN("et", EstonianAnalyzer::getDefaultStopSet),
    FINNISH("fi", FinnishAnalyzer::getDefaultStopSet),
    FRENCH("fr", FrenchAnalyzer::getDefaultStopSet),
    GALICIAN("gl", GalicianAnalyzer::getDefaultStopSet),
    GERMAN("de", GermanAnalyzer::getDefaultStopSet),
    GREEK("el", GreekAnalyzer::getDefaultStopSet),
    HINDI("hi", HindiAnalyzer::getDefaultStopSet),
    HUNGARIAN("hu", HungarianAnalyzer::getDefaultStopSet),
    INDONESIAN("id", IndonesianAnalyzer::getDefaultStopSet),
    IRISH("ga", IrishAnalyzer::getDefaultStopSet),
    ITALIAN("it", ItalianAnalyzer::getDefaultStopSet),
    JAPANESE("ja", () -> CharArraySet.EMPTY_SET),
    KOREAN("ko", () -> CharArraySet.EMPTY_SET),
    LATVIAN("lv", LatvianAnalyzer::getDefaultStopSet),
    LITHUANIAN("lt", LithuanianAnalyzer::getDefaultStopSet),
    NEPALI("ne", NepaliAnalyzer::getDefaultStopSet),
    NORWEGIAN("no", NorwegianAnalyzer::getDefaultStopSet),
    PERSIAN("fa", PersianAnalyzer::getDefaultStopSet),
    PORTUGUESE("pt", PortugueseAnalyzer::getDefaultStopSet),
    ROMANIAN("ro", RomanianAnalyzer::getDefaultStopSet),
    RUSSIAN("ru", RussianAnalyzer::getDefaultStopSet),
    SERBIAN("sr", SerbianAnalyzer::getDefaultStopSet),
    SORANI("ckb", SoraniAnalyzer::getDefaultStopSet),
    SPANISH("es", SpanishAnalyzer::getDefaultStopSet),
    SWEDISH("sv", SwedishAnalyzer::getDefaultStopSet),
    TAMIL("ta", TamilAnalyzer::getDefaultStopSet),
    TELUGU("te", TeluguAnalyzer::getDefaultStopSet),
    THAI("th", ThaiAnalyzer::getDefaultStopSet),
    TURKISH("tr", TurkishAnalyzer::getDefaultStopSet);

    private final String code;
    private final Supplier<CharArraySet> stopWords;

    Language(String code, Supplier<CharArraySet> stopWords) {
        this.code = code;
        this.stopWords = stopWords;
    }

    /** Finds a language by its ISO 639 code or its English name, or throws a message that lists them. */
    public static Language parse(String codeOrName) {
        for (Language language : values()) {
            if (language.code.equalsIgnoreCase(codeOrName) || language.name().equalsIgnoreCase(codeOrName)) {
                return language;
            }
        }
        throw new IllegalArgumentException("unknown language '" + codeOrName + "'; use one of "
                + Arrays.stream(values()).map(Language::code).sorted().collect(Collectors.joining(", ")));
    }

    /** Reads a list such as {@code en,da}. */
    public static List<Language> parseAll(String commaSeparated) {
        return Arrays.stream(commaSeparated.split(",", -1))
                .map(one -> parse(one.strip()))
                .toList();
    }

    /** The inverse of {@link #parseAll}. */
    public static String codes(List<Language> languages) {
        return languages.stream().map(Language::code).collect(Collectors.joining(","));
    }

    public String englishName() {
        return name().charAt(0) + name().substring(1).toLowerCase(Locale.ROOT);
    }

    public String code() {
        return code;
    }

    List<String> stopWords() {
        return stopWords.get().stream().map(word -> new String((char[]) word)).toList();
    }

    /** Turkish alone pairs I with a dotless lower-case letter. */
    Locale caseLocale() {
        return this == TURKISH ? Locale.forLanguageTag(code) : Locale.ROOT;
    }

    /** For analysis 1: removes what is attached to a word (driver's, l'avion), and spells it as stop words are. */
    TokenStream spell(TokenStream words) {
        return switch (this) {
            case ENGLISH -> new EnglishPossessiveFilter(words);
            case FRENCH, ITALIAN, CATALAN, IRISH -> new ElisionFilter(words, elidedArticles());
            case TURKISH -> new ApostropheFilter(words);
            case GREEK -> new GreekLowerCaseFilter(words);
            case PERSIAN -> new PersianNormalizationFilter(new ArabicNormalizationFilter(words));
            default -> words;
        };
    }

    /** Only stemmers that yield words: Lucene's others cut "voitures" to "voitur", and terms are shown to people. */
    Optional<UnaryOperator<TokenStream>> stemmer() {
        return switch (this) {
            case ENGLISH -> Optional.of(KStemFilter::new);
            case GALICIAN -> Optional.of(GalicianMinimalStemFilter::new);
            case PORTUGUESE -> Optional.of(PortugueseMinimalStemFilter::new);
            case SPANISH -> Optional.of(SpanishPluralStemFilter::new);
            default -> Optional.empty();
        };
    }

    /** What an apostrophe joins to the front of a word. */
    CharArraySet elidedArticles() {
        return switch (this) {
            case FRENCH -> FrenchAnalyzer.DEFAULT_ARTICLES;
            case ITALIAN -> setOf("c l all dall dell nell sull coll pell gl agl dagl degl negl sugl un m t s v d");
            case CATALAN -> setOf("d l m n s t");
            case IRISH -> setOf("d m b");
            default -> CharArraySet.EMPTY_SET;
        };
    }

    private static CharArraySet setOf(String words) {
        return new CharArraySet(List.of(words.split(" ")), false);
    }

    /** Lucene's default of 33 words would leave "from", "has" and "its" atop every ranking, so Snowball's join it. */
    private static CharArraySet englishStopWords() {
        try (InputStream list = Objects.requireNonNull(SnowballFilter.class.getResourceAsStream("english_stop.txt"))) {
            return WordlistLoader.getSnowballWordSet(
                    new InputStreamReader(list, UTF_8), CharArraySet.copy(EnglishAnalyzer.ENGLISH_STOP_WORDS_SET));
        } catch (IOException e) {
            throw new UncheckedIOException("cannot read Lucene's English stop words", e);
        }
    }
}
