package dev.cooccur.index.analysis;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Locale;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.apache.lucene.analysis.charfilter.HTMLStripCharFilter;

/**
 * Removes HTML, URLs and terminal colours from text that may or may not hold any.
 *
 * <p>Lucene's {@link HTMLStripCharFilter} assumes HTML, so it would drop the ticker from {@code BP <BP> profit}. Here
 * angle brackets make a tag only on evidence: an attribute, a closing tag, or the lower-case name of an HTML element.
 * Lucene decodes the entities. Every scan is linear in the length of the text.
 */
final class Markup {
    /** The word joiner, which is invisible, and which folding drops. */
    static final char MASK = 0x2060;

    /** Stands in for what was removed: no word, and the end of a phrase. */
    private static final String BOUNDARY = " | ";

    private static final Pattern TAG = Pattern.compile("<(/?)([a-zA-Z][\\w:-]*+)((?:\\s[^<>]*+)?|/)>");
    private static final Pattern ATTRIBUTE = Pattern.compile("^\\s++[\\w:-]++=|=\\s?[\"']");
    private static final Pattern DECLARATION = Pattern.compile("(?i)<!doctype[^<>]*+>|<\\?xml[^<>]*+>|<!\\[CDATA\\[");
    private static final Pattern HIDDEN_START = Pattern.compile("(?i)<!--|<(script|style)(?:\\s[^<>]*+)?>");

    /** Feeds often escape twice, hence the repeated "amp;". */
    private static final Pattern ENTITY =
            Pattern.compile("&(?:amp;){0,3}([a-zA-Z][a-zA-Z0-9]{1,30}|#[0-9]{1,7}|#[xX][0-9a-fA-F]{1,6});");

    /** Ends at a space or, since Chinese and Japanese put none after it, at their first character. */
    private static final Pattern URL = Pattern.compile(
            "(?<![a-z0-9])(?:[a-z][a-z0-9+]{1,15}://|www\\.(?=\\w))[^\\s<>\"\\x{2E80}-\\x{D7AF}]*+",
            Pattern.CASE_INSENSITIVE);

    private static final Pattern COLOUR_CODE = Pattern.compile("\\e\\[[0-9;]*+[mK]");

    /** Elements that can lie within a word or a phrase. */
    private static final Set<String> INLINE =
            names("a abbr b big cite code del em font i ins kbd mark q s small span strike strong sub sup tt u wbr");

    private static final Set<String> BLOCK = names("article aside blockquote body br center dd div dl dt figcaption"
            + " figure footer h1 h2 h3 h4 h5 h6 head header hr html iframe img li main meta nav ol p pre section"
            + " table tbody td tfoot th thead title tr ul");

    private Markup() {}

    static String strip(String text) {
        String plain = withoutTags(withoutColours(text));
        if (plain.indexOf('&') >= 0) {
            String decoded = ENTITY.matcher(plain).replaceAll(entity -> Matcher.quoteReplacement(decode(entity)));
            plain = decoded.equals(plain) ? plain : withoutTags(decoded);
        }
        boolean mayHoldUrl = plain.contains("://") || plain.contains("www.") || plain.contains("WWW.");
        return mayHoldUrl ? URL.matcher(plain).replaceAll(BOUNDARY) : plain;
    }

    /**
     * As {@link #strip}, but in place: markup becomes {@link #MASK}s and punctuation of the same length, so that the
     * rest keeps its offsets. Tags that were escaped as entities stay.
     */
    static String mask(String text) {
        String masked = COLOUR_CODE.matcher(text).replaceAll(code -> fill("", code.group()));
        masked = withoutTags(masked, Markup::fill);
        masked = ENTITY.matcher(masked)
                .replaceAll(entity -> Matcher.quoteReplacement(fill(decode(entity), entity.group())));
        return URL.matcher(masked).replaceAll(url -> fill(BOUNDARY, url.group()));
    }

    private static String fill(String replacement, String markup) {
        return (replacement + String.valueOf(MASK).repeat(markup.length())).substring(0, markup.length());
    }

    static String withoutColours(String text) {
        return text.indexOf(0x1b) < 0 ? text : COLOUR_CODE.matcher(text).replaceAll("");
    }

    private static String withoutTags(String text) {
        return withoutTags(text, (replacement, markup) -> replacement);
    }

    /** Puts what {@code replace} makes of the usual replacement and the markup in the place of each tag. */
    private static String withoutTags(String text, BinaryOperator<String> replace) {
        if (text.indexOf('<') < 0) {
            return text;
        }
        String shown = DECLARATION
                .matcher(withoutHidden(text, replace))
                .replaceAll(found -> replace.apply(BOUNDARY, found.group()));
        Set<String> closed = TAG.matcher(shown)
                .results()
                .filter(tag -> !tag.group(1).isEmpty())
                .map(Markup::name)
                .collect(Collectors.toSet());
        return TAG.matcher(shown).replaceAll(tag -> {
            if (!isTag(tag, closed)) {
                return "$0";
            }
            return replace.apply(INLINE.contains(name(tag)) ? inlineGap(shown, tag) : BOUNDARY, tag.group());
        });
    }

    private static boolean isTag(MatchResult tag, Set<String> closed) {
        String name = name(tag);
        String rest = tag.group(3).strip();
        if (!rest.isEmpty()) {
            return rest.equals("/") || ATTRIBUTE.matcher(tag.group(3)).find();
        }
        boolean element = INLINE.contains(name) || BLOCK.contains(name);
        return closed.contains(name)
                || name.equals("br")
                || (element && (name.equals(tag.group(2)) || !closed.isEmpty()));
    }

    /** Nothing, so that {@code <b>W</b>ord} is a word; but neighbours such as {@code </a><a>} hold two. */
    private static String inlineGap(String text, MatchResult tag) {
        boolean opensAfterTag = tag.group(1).isEmpty() && tag.start() > 0 && text.charAt(tag.start() - 1) == '>';
        return opensAfterTag ? " " : "";
    }

    /** Drops comments, scripts and styles. One that never ends is taken for prose, and so are those after it. */
    private static String withoutHidden(String text, BinaryOperator<String> replace) {
        StringBuilder shown = new StringBuilder();
        Matcher start = HIDDEN_START.matcher(text);
        int from = 0;
        while (start.find(from)) {
            String closer = start.group(1) == null ? "-->" : "</" + start.group(1) + ">";
            Matcher end = Pattern.compile(closer, Pattern.CASE_INSENSITIVE).matcher(text);
            if (!end.find(start.end())) {
                break;
            }
            shown.append(text, from, start.start())
                    .append(replace.apply(BOUNDARY, text.substring(start.start(), end.end())));
            from = end.end();
        }
        return shown.append(text, from, text.length()).toString();
    }

    private static String decode(MatchResult entity) {
        StringWriter decoded = new StringWriter();
        try (Reader reader = new HTMLStripCharFilter(new StringReader("&" + entity.group(1) + ";"))) {
            reader.transferTo(decoded);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return decoded.toString();
    }

    private static String name(MatchResult tag) {
        return tag.group(2).toLowerCase(Locale.ROOT);
    }

    private static Set<String> names(String names) {
        return Set.of(names.split(" "));
    }
}
