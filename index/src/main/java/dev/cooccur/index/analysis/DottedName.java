package dev.cooccur.index.analysis;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Letters with dots between them: an abbreviation, a name such as {@code java.lang.Thread} or {@code example.com}, or
 * two sentences with no space between them.
 *
 * @param pieces what lies between the dots, in its own case
 */
record DottedName(List<String> pieces) {
    /** Endings of domains and files, which say less about a name than what precedes them. */
    private static final Set<String> ENDINGS = Set.of(("com org net edu gov info io co uk de fr jp cn ru br au ca eu tv"
                    + " js ts py rb rs cc cpp cs sh php jsp asp aspx cgi htm html css xml json yml yaml ini conf cfg"
                    + " txt csv pdf doc docx xls xlsx png jpg jpeg gif svg zip gz tar jar exe dll sys apk sql")
            .split(" "));

    /** Splits at the dots that are not between digits, as those of a version number are. */
    static DottedName of(String token) {
        List<String> pieces = new ArrayList<>();
        int from = 0;
        for (int dot = token.indexOf('.'); dot >= 0; dot = token.indexOf('.', dot + 1)) {
            if (dot + 1 < token.length() && Character.isLetter(token.charAt(dot + 1))) {
                pieces.add(token.substring(from, dot));
                from = dot + 1;
            }
        }
        pieces.add(token.substring(from));
        return new DottedName(pieces);
    }

    static boolean isEnding(String piece) {
        return ENDINGS.contains(piece.toLowerCase(Locale.ROOT));
    }

    /** As in "U.S", "Ph.D" and "2.x". */
    boolean isAbbreviation() {
        return pieces.size() == 1
                || pieces.stream().allMatch(piece -> piece.length() == 1)
                || (pieces.size() == 2 && pieces.get(0).length() <= 2 && last().length() == 1)
                || Character.isDigit(pieces.get(0).charAt(0));
    }

    /** The number of pieces before a dot that ends a sentence or an abbreviation, or 0 if this is one name. */
    int sentenceBreak(Predicate<String> isStop) {
        int initials = 0;
        while (initials < pieces.size() && pieces.get(initials).length() == 1) {
            initials++;
        }
        if (initials > 0 && initials < pieces.size() && isCapitalised(pieces.get(initials))) {
            return initials;
        }
        if (pieces.size() != 2 || isEnding(last())) {
            return 0;
        }
        // One letter after a dot ends a file's name or a ticker, unless it is the pronoun.
        boolean prose = last().length() == 1
                ? last().equalsIgnoreCase("i")
                : isCapitalised(last()) || pieces.stream().anyMatch(isStop);
        return prose ? 1 : 0;
    }

    /** Whether people would call the whole by this piece: a class, a method, a site, or either of two words. */
    boolean isHead(int piece) {
        int head = pieces.size() - 1;
        while (head > 0 && (isEnding(pieces.get(head)) || pieces.get(head).length() == 1)) {
            head--;
        }
        String text = pieces.get(piece);
        return piece <= head
                && text.length() > 1
                && (piece == head || pieces.size() == 2 || Character.isUpperCase(text.charAt(0)));
    }

    private String last() {
        return pieces.get(pieces.size() - 1);
    }

    private static boolean isCapitalised(String piece) {
        return Character.isUpperCase(piece.charAt(0))
                && piece.chars().skip(1).allMatch(c -> Character.isLowerCase(c) || c == '\'');
    }
}
