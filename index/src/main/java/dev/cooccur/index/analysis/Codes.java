package dev.cooccur.index.analysis;

import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * Finds the runs of {@link Tokens} that people read as one word: {@code E-207}, {@code wi-fi}, {@code AT&T},
 * {@code 10:30}. No rule depends on case, so a code that is typed in lower case finds itself.
 */
final class Codes {
    /** Room for a UUID after a name. It also keeps the scan linear in a text that is all hyphens. */
    private static final int MAX_TOKENS = 12;

    /** These mean little without the word that follows their hyphen. */
    private static final Set<String> PREFIXES =
            Set.of("anti", "bi", "co", "de", "ex", "mid", "multi", "neo", "non", "pre", "re", "semi", "sub", "un");

    private static final Pattern UNIT = Pattern.compile("\\d*\\p{L}{1,2}");

    private final Tokens tokens;
    private final Predicate<String> isStop;

    Codes(Tokens tokens, Predicate<String> isStop) {
        this.tokens = tokens;
        this.isStop = isStop;
    }

    /** The last token of the word that starts at {@code first}, which mostly is that token itself. */
    int lastOf(int first) {
        return switch (tokens.joiner(first)) {
            case '-' -> hyphenated(first);
            case '&' -> isInitials(first, 2) && isInitials(first + 1, 2) ? first + 1 : first;
            case '/' -> isUnit(first) && isInitials(first + 1, 1) ? first + 1 : numbers(first, '/');
            case ':' -> numbers(first, ':');
            case '@' -> address(first);
            case '.' -> dotted(first);
            default -> first;
        };
    }

    /** Whether the run is a word with a prefix, such as {@code anti-war}, whose last token is a word of its own. */
    boolean isPrefixed(int first, int last) {
        return last == first + 1
                && tokens.joiner(first) == '-'
                && !tokens.hasDigit(last)
                && PREFIXES.contains(lower(first));
    }

    /**
     * A code runs through its last token with a digit, and through a suffix such as that of {@code 10-K}. So the word
     * after a number stays a word, in "10-year" and in "covid-19-related".
     */
    private int hyphenated(int first) {
        int end = first;
        int lastWithDigit = tokens.hasDigit(first) ? first : -1;
        while (end - first < MAX_TOKENS && tokens.joiner(end) == '-') {
            end++;
            lastWithDigit = tokens.hasDigit(end) ? end : lastWithDigit;
        }
        if (lastWithDigit >= 0) {
            int suffix = lastWithDigit + 1;
            boolean suffixed =
                    suffix <= end && isInitials(suffix, tokens.hasLetter(first) ? 2 : 1) && !isStop.test(lower(suffix));
            return suffixed ? suffix : lastWithDigit;
        }
        boolean bound = isPrefixed(first, first + 1)
                || (end == first + 1 && tokens.length(first) == 1)
                || (end == first + 1 && tokens.length(first) == 2 && tokens.length(end) <= 2);
        return bound ? first + 1 : first;
    }

    /** A date, a time or a fraction. */
    private int numbers(int first, char joiner) {
        int last = first;
        while (last - first < MAX_TOKENS
                && tokens.joiner(last) == joiner
                && !tokens.hasLetter(last)
                && Character.isDigit(tokens.charAt(tokens.start(last + 1)))) {
            last++;
        }
        return last;
    }

    /** An e-mail address, whose domain may have hyphens. */
    private int address(int first) {
        int last = first + 1;
        while (last - first < MAX_TOKENS && (tokens.joiner(last) == '-' || tokens.joiner(last) == '.')) {
            last++;
        }
        for (int token = first + 1; token <= last; token++) {
            if (tokens.text(token).indexOf('.') > 0 || (token < last && tokens.joiner(token) == '.')) {
                return last;
            }
        }
        return first;
    }

    /** UAX #29 breaks at a dot between a digit and a letter, as in {@code org.h2.Driver} and {@code 2.x}. */
    private int dotted(int first) {
        int last = first;
        while (last - first < MAX_TOKENS
                && tokens.joiner(last) == '.'
                && Character.isLetter(tokens.charAt(tokens.start(last + 1)))
                && (Character.isLetter(tokens.charAt(tokens.start(first)))
                        || lower(last + 1).equals("x"))) {
            last++;
        }
        return last;
    }

    /** What precedes the slash of "I/O", "km/h" or "60km/h". */
    private boolean isUnit(int token) {
        return UNIT.matcher(tokens.text(token)).matches();
    }

    private boolean isInitials(int token, int most) {
        return tokens.length(token) <= most && !tokens.hasDigit(token);
    }

    private String lower(int token) {
        return tokens.text(token).toLowerCase(Locale.ROOT);
    }
}
