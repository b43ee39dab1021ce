package dev.cooccur.input.columns;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** The names that columns usually have, compared without regard to case, spacing or punctuation. */
public final class ColumnNames {
    private static final Pattern PUNCTUATION = Pattern.compile("[^\\p{L}\\p{N}]+");
    private static final Pattern WORD_BREAK = Pattern.compile("[^\\p{L}\\p{N}]+|(?<=\\p{Ll})(?=\\p{Lu})");

    private static final Set<String> TEXT = Set.of(
            "text",
            "body",
            "comment",
            "comments",
            "description",
            "title",
            "subject",
            "summary",
            "content",
            "message",
            "review",
            "headline",
            "abstract",
            "narrative",
            "feedback",
            "tweet",
            "fulltext",
            "selftext",
            "complaint",
            "note",
            "notes",
            "detail",
            "details",
            "remarks",
            "question",
            "answer",
            "transcript");

    /** A name that starts so counts texts or tells whether there is one, as "num_comments" does. */
    private static final Set<String> ABOUT_TEXT = Set.of("n", "no", "num", "number", "total", "has", "is");

    /** Best first: when a row came to be says more than when it was published or merely "a date". */
    private static final List<String> TIME = List.of(
            "time",
            "timestamp",
            "datetime",
            "createdat",
            "created",
            "createdon",
            "createdutc",
            "createddate",
            "datecreated",
            "createdtime",
            "creationdate",
            "date",
            "publishedat",
            "published",
            "pubdate",
            "postedat",
            "eventtime",
            "ts",
            "datum",
            "fecha");

    private static final Set<String> OTHER_EVENTS =
            Set.of("due", "deadline", "birth", "expires", "expiry", "expiration", "scheduled", "next");

    private static final List<String> ID = List.of("id", "docid", "documentid", "ticketid", "uuid");

    private ColumnNames() {}

    public static String key(String name) {
        return PUNCTUATION.matcher(name).replaceAll("").toLowerCase(Locale.ROOT);
    }

    public static boolean isText(String name) {
        return TEXT.contains(key(name));
    }

    /** Such as "Ticket description". */
    public static boolean endsLikeText(String name) {
        List<String> words = words(name);
        return !words.isEmpty() && TEXT.contains(words.get(words.size() - 1)) && !ABOUT_TEXT.contains(words.get(0));
    }

    /** The lower the likelier, or -1 for a name that is not a time's. */
    public static int timeRank(String name) {
        return TIME.indexOf(key(name));
    }

    /** Such as "Date received". */
    static boolean mentionsDate(String name) {
        return words(name).stream().anyMatch(Set.of("date", "timestamp", "datetime")::contains);
    }

    /** Such as "Opened at" or "Response time": a time only if the values agree. */
    static boolean hintsAtTime(String name) {
        return words(name).stream().anyMatch(Set.of("time", "created", "at", "on", "epoch", "utc", "when")::contains);
    }

    /** Such as "Due date": a time, but not that of its row. */
    static boolean datesSomethingElse(String name) {
        return words(name).stream().anyMatch(OTHER_EVENTS::contains);
    }

    public static int idRank(String name) {
        return ID.indexOf(key(name));
    }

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

    public static List<String> words(String name) {
        return WORD_BREAK
                .splitAsStream(name)
                .map(word -> word.toLowerCase(Locale.ROOT))
                .toList();
    }
}
