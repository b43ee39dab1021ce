package dev.cooccur.input.columns;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** The names that columns usually have, compared without regard to case, spacing or punctuation. */
public final class ColumnNames {
    private static final Pattern WORD_BREAK = Pattern.compile("[^\\p{L}\\p{N}]+|(?<=\\p{Ll})(?=\\p{Lu})");
    private static final int MAX_FIELD_CHARACTERS = 60;

    private static final Set<String> TEXT = setOf("""
            text body comment comments description title subject summary content message review headline abstract
            narrative feedback tweet fulltext selftext complaint note notes detail details remarks question answer
            transcript""");

    /** Less certain than {@link #TEXT}: these never make a row a header. */
    private static final Set<String> MORE_TEXT = setOf("""
            reviews msg verbatim zusammenfassung résumé resumen resumo titel betreff beschreibung kommentar nachricht inhalt titre objet texte commentaire
            título titulo asunto texto comentario descripción descripcion mensaje comentário descrição titolo testo
            commento descrizione tekst omschrijving opmerking заголовок текст отзыв комментарий описание
            件名 本文 内容 タイトル コメント 标题 正文 评论 제목 내용""");

    /** A name that starts so counts texts, flags one, or describes something other than its row. */
    private static final Set<String> ABOUT_TEXT = setOf("n no num number total has is");

    private static final Set<String> OTHER_SUBJECTS = setOf("""
            project parent epic source journal conference funding job user author channel category status product reply""");

    /** Best first: when a row came to be says more than when it was published or merely "a date". */
    private static final List<String> TIME = listOf("""
            time timestamp datetime createdat created createdon createdutc createddate datecreated createdtime
            creationdate date publishedat published pubdate postedat eventtime ts datum fecha""");

    private static final Set<String> BEGINNINGS = setOf("""
            created create creation opened open submitted submission received posted sent reported raised filed logged
            published start started erstellt eingang créé création creado creación criado criação creato aangemaakt""");
    private static final Set<String> LATER_EVENTS = setOf("""
            updated update modified changed edited closed close resolved completed completion end ended last viewed
            exported scraped retrieved geändert aktualisiert geschlossen modifié actualizado atualizado""");
    private static final Set<String> OTHER_EVENTS = setOf("""
            due deadline birth birthday birthdate dob born expires expiry expiration scheduled next geburtsdatum
            naissance nacimiento nascimento""");
    private static final Set<String> YEAR = setOf("""
            year publicationyear pubyear yearpublished releaseyear jahr année año ano anno jaar rok год 年 年份 연도""");

    private static final List<String> ID = listOf("id docid documentid ticketid uuid");

    /** Names of keys that say what they identify. A customer's or a product's is not its row's. */
    private static final Pattern KEY = Pattern.compile("(issue|ticket|case|incident|response|respondent|review|tweet"
            + "|message|comment|complaint|post|article|record|submission|feedback|report)(key|id|number|no)"
            + "|key|uniquekey|number|guid|idstr|sysid|idoid" + "|vorgangsschlüssel|clédeticket|clavedeincidencia|課題キー");

    private static final Set<String> FIELD = setOf("""
            rating stars overall product category status state priority severity level type sentiment label labels
            language lang country region channel source platform version brand make department topic""");

    private ColumnNames() {}

    public static String key(String name) {
        StringBuilder key = new StringBuilder(name.length());
        name.codePoints().filter(Character::isLetterOrDigit).forEach(key::appendCodePoint);
        return key.toString().toLowerCase(Locale.ROOT);
    }

    public static boolean isText(String name) {
        return TEXT.contains(key(name));
    }

    /** Such as "Ticket description". */
    public static boolean endsLikeText(String name) {
        return endsWith(name, TEXT);
    }

    /** A usual name of text in any of several languages, or one that ends so. */
    static boolean suggestsText(String name) {
        return isText(name) || endsLikeText(name) || key(name).equals("textoriginal") || endsWith(name, MORE_TEXT);
    }

    /** Such as "Project description". */
    static boolean describesSomethingElse(String name) {
        List<String> words = words(name);
        return words.size() > 1
                && OTHER_SUBJECTS.contains(words.get(0))
                && Set.of("title", "description", "summary", "details", "text", "content")
                        .contains(words.get(words.size() - 1));
    }

    /** Such as "What should we change?" */
    static boolean isQuestion(String name) {
        return name.chars().anyMatch(c -> "?？؟".indexOf(c) >= 0) || name.split(" ", -1).length >= 5;
    }

    /** The lower the likelier, or -1 for a name that is not a time's. */
    public static int timeRank(String name) {
        return TIME.indexOf(key(name));
    }

    /** Such as "Date received". */
    static boolean mentionsDate(String name) {
        return mentions(name, Set.of("date", "timestamp", "datetime"));
    }

    /** Such as "Opened at" or "Response time": a time only if the values agree. */
    static boolean hintsAtTime(String name) {
        return mentions(name, Set.of("time", "created", "at", "on", "epoch", "utc", "when", "unixtime", "unix"));
    }

    /** Such as "Opened": the time at which the row came to be. */
    static boolean datesBeginning(String name) {
        return mentions(name, BEGINNINGS) && !datesLaterEvent(name);
    }

    /** Such as "Last updated". */
    static boolean datesLaterEvent(String name) {
        return mentions(name, LATER_EVENTS);
    }

    /** Such as "Due date": a time, but not that of its row. */
    static boolean datesSomethingElse(String name) {
        return mentions(name, OTHER_EVENTS);
    }

    /** Such as "App version", whose 9.10.11 is no date. */
    static boolean isVersion(String name) {
        return mentions(name, Set.of("version"));
    }

    /** Such as "Like count", whose few values in a sample make no category. */
    static boolean isCount(String name) {
        return mentions(name, Set.of("count", "total"));
    }

    static boolean isYear(String name) {
        return YEAR.contains(key(name));
    }

    public static int idRank(String name) {
        return ID.indexOf(key(name));
    }

    static boolean isKey(String name) {
        return KEY.matcher(key(name)).matches();
    }

    /** Such as "Status" or "Star rating". */
    static boolean isField(String name) {
        return endsWith(name, FIELD);
    }

    /** Whether a cell with this word is likely to belong to a header. */
    public static boolean isUsual(String name) {
        return isText(name) || timeRank(name) >= 0 || idRank(name) >= 0;
    }

    /** The name as it can be typed in a query: "Vehicle Make" is vehicle_make. */
    static String asField(String name) {
        return name.strip()
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^\\p{L}\\p{M}\\p{N}._]+", "_")
                .replaceAll("^_|_$", "");
    }

    /** The same, but a whole question is cut after its first words. */
    static String asShortField(String name) {
        String field = asField(name);
        if (field.codePointCount(0, field.length()) <= MAX_FIELD_CHARACTERS) {
            return field;
        }
        return field.substring(0, field.offsetByCodePoints(0, MAX_FIELD_CHARACTERS))
                .replaceFirst("_[^_]*$", "");
    }

    public static List<String> words(String name) {
        return WORD_BREAK
                .splitAsStream(name)
                .filter(word -> !word.isEmpty())
                .map(word -> word.toLowerCase(Locale.ROOT))
                .toList();
    }

    private static boolean endsWith(String name, Set<String> lastWords) {
        List<String> words = words(name);
        return !words.isEmpty()
                && lastWords.contains(words.get(words.size() - 1))
                && !ABOUT_TEXT.contains(words.get(0));
    }

    private static boolean mentions(String name, Set<String> wanted) {
        return words(name).stream().anyMatch(wanted::contains);
    }

    private static List<String> listOf(String words) {
        return List.of(words.split("\\s+", -1));
    }

    private static Set<String> setOf(String words) {
        return Set.copyOf(listOf(words));
    }
}
