package dev.cooccur.mining.stories;

import dev.cooccur.index.analysis.TextAnalyzer;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Chooses a title: the passage of some texts that holds most of a story's leading terms and reads best. It is always
 * one stretch of one text, changed only in its white space.
 */
public final class Titles {
    /** The most characters in a title. */
    public static final int MAX_LENGTH = 80;

    private static final Pattern LINE_BREAK = Pattern.compile("\\R+");
    private static final Pattern BLANKS = Pattern.compile("[\\s\\p{Z}\\p{Cc}]+");

    /** Links, handles and markup, which no title holds or crosses. */
    private static final Pattern CLUTTER =
            Pattern.compile("\\w+://\\S+|(?<!\\S)\\W?@\\w+\\S*|</?[a-z][^<>]*>|&#?\\w+;");

    private static final Pattern SENTENCE_BREAK =
            Pattern.compile("(?<=[\\p{L}\\d)\"'’”]{3}[.!?]|[!?]) (?=\\P{Ll})|(?<=[。！？])|\\.{3,} ?|… ?");

    /** Also the hyphen after a label in capitals, as in "UPDATE 2-Talks fail". */
    private static final Pattern CLAUSE_BREAK = Pattern.compile(
            "(?<=[,;:]) | [-–—|]+ |(?<=[、，；：])|(?<=[\\p{Lu}\\d]{3}|\\p{Lu} \\d{1,2})-(?=\\p{Lu}\\P{Lu}|\\p{Lu}+ )");

    private static final Pattern LOOSE_ENDS =
            Pattern.compile("^[ ,;:.)\\-–—|、。]+|[ ,;:(\\-–—|、，。]+$|(?<=\\p{L}{3})\\.$");

    /** What a passage keeps of its score if it starts or ends at a clause, or between any two words. */
    private static final double AT_CLAUSE = 0.88;

    private static final double AT_WORD = 0.55;

    /** A short label in capitals before the sentence, such as "URGENT:", is better left out. */
    private static final Pattern LABEL = Pattern.compile("[\\p{Lu}\\d :-]{2,24}");

    private static final double AFTER_LABEL = 1;

    /** A place where a passage may end and the next may start, and how well either reads. */
    private record Break(int end, int start, double quality) {}

    private final List<String> terms;
    private String best = "";
    private double bestScore;

    private Titles(List<String> terms) {
        this.terms = terms;
    }

    /**
     * The title; the terms themselves if no text holds any of them.
     *
     * @param texts the most typical first
     * @param terms the most telling first, as users spell them
     */
    public static String choose(List<String> texts, List<String> terms) {
        Titles titles = new Titles(terms);
        for (int i = 0; i < texts.size(); i++) {
            for (String line : LINE_BREAK.split(texts.get(i), -1)) {
                for (String stretch : CLUTTER.split(BLANKS.matcher(line).replaceAll(" "), -1)) {
                    for (String sentence : SENTENCE_BREAK.split(stretch, -1)) {
                        titles.consider(sentence.strip(), 1 / (1 + 0.02 * i));
                    }
                }
            }
        }
        if (titles.best.isEmpty()) {
            String first = texts.isEmpty()
                    ? ""
                    : BLANKS.matcher(texts.get(0)).replaceAll(" ").strip();
            return shorten(first.isEmpty() ? joined(terms) : first);
        }
        return titles.best;
    }

    private void consider(String sentence, double weight) {
        if (weight * relevance(sentence) <= bestScore) {
            return;
        }
        List<Break> breaks = breaks(sentence);
        for (int i = 0; i < breaks.size(); i++) {
            Break from = breaks.get(i);
            for (int j = i + 1; j < breaks.size() && breaks.get(j).end() - from.start() <= MAX_LENGTH; j++) {
                Break to = breaks.get(j);
                boolean longest = j + 1 == breaks.size() || breaks.get(j + 1).end() - from.start() > MAX_LENGTH;
                double quality = weight * from.quality() * to.quality();
                if (from.start() < to.end() && (to.quality() > AT_WORD || longest)) {
                    offer(sentence.substring(from.start(), to.end()), quality);
                }
            }
        }
    }

    private void offer(String passage, double quality) {
        double score = quality * relevance(passage);
        if (score > bestScore) {
            String title = LOOSE_ENDS.matcher(passage).replaceAll("");
            score *= legibility(title);
            if (score > bestScore) {
                best = title;
                bestScore = score;
            }
        }
    }

    private static List<Break> breaks(String sentence) {
        List<Break> breaks = new ArrayList<>(List.of(new Break(0, 0, 1)));
        Matcher clause = CLAUSE_BREAK.matcher(sentence).useTransparentBounds(true);
        for (int at = 1; at < sentence.length(); at++) {
            if (clause.region(at, sentence.length()).lookingAt()) {
                boolean afterLabel = LABEL.matcher(sentence).region(0, at).matches();
                breaks.add(new Break(at, clause.end(), afterLabel ? AFTER_LABEL : AT_CLAUSE));
                at = Math.max(at, clause.end() - 1);
            } else if (sentence.charAt(at) == ' ') {
                breaks.add(new Break(at, at + 1, AT_WORD));
            } else if (isUnspaced(sentence.charAt(at)) && !isUnspaced(sentence.charAt(at - 1))) {
                breaks.add(new Break(at, at, AT_WORD));
            }
        }
        breaks.add(new Break(sentence.length(), sentence.length(), 1));
        return breaks;
    }

    /** The leading terms in a passage, each worth less than the one before. */
    private double relevance(String passage) {
        String folded = TextAnalyzer.normalize(passage);
        double sum = 0;
        for (int rank = 0; rank < terms.size(); rank++) {
            sum += holds(folded, terms.get(rank)) ? 1.0 / (rank + 2) : 0;
        }
        return sum;
    }

    /** A term must start a word. It need not end one, since it may be a stem. */
    private static boolean holds(String text, String term) {
        for (int at = text.indexOf(term); at >= 0; at = text.indexOf(term, at + 1)) {
            int end = at + term.length();
            boolean starts = at == 0 || !Character.isLetter(text.charAt(at - 1));
            boolean ends = term.length() > 3 || end == text.length() || !Character.isLetter(text.charAt(end));
            if ((starts && ends) || term.chars().anyMatch(Titles::isBeyondAlphabets)) {
                return true;
            }
        }
        return false;
    }

    /** Less for a fragment, and for capitals and symbols, which mark labels, codes and shouting. */
    private static double legibility(String title) {
        long columns = title.chars().map(c -> isBeyondAlphabets(c) ? 2 : 1).sum();
        long noise = 0;
        for (int i = 0; i < title.length(); i++) {
            char c = title.charAt(i);
            boolean shouted = i > 0 && Character.isUpperCase(c) && Character.isUpperCase(title.charAt(i - 1));
            noise += shouted || !(Character.isLetter(c) || c == ' ') ? 1 : 0;
        }
        return Math.min(1, 0.6 + columns / 90.0) * (1 - 0.8 * noise / Math.max(1, title.length()));
    }

    private static boolean isUnspaced(char c) {
        return Character.isIdeographic(c) || Character.UnicodeScript.of(c) == Character.UnicodeScript.KATAKANA;
    }

    /** Thai and the scripts of East Asia, where a word can follow another with no space. */
    private static boolean isBeyondAlphabets(int c) {
        return c >= 0x2E80 || (c >= 0x0E00 && c < 0x0F00);
    }

    private static String joined(List<String> terms) {
        StringBuilder title = new StringBuilder();
        for (String term : terms.subList(0, Math.min(4, terms.size()))) {
            if (title.isEmpty() || title.length() + term.length() + 2 <= MAX_LENGTH) {
                title.append(title.isEmpty() ? "" : ", ").append(term);
            }
        }
        return title.toString();
    }

    private static String shorten(String text) {
        if (text.length() <= MAX_LENGTH) {
            return text;
        }
        int space = text.lastIndexOf(' ', MAX_LENGTH);
        int end = Character.isLowSurrogate(text.charAt(MAX_LENGTH)) ? MAX_LENGTH - 1 : MAX_LENGTH;
        return text.substring(0, space > MAX_LENGTH / 2 ? space : end);
    }
}
