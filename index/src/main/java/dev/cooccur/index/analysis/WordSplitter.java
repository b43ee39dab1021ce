package dev.cooccur.index.analysis;

import dev.cooccur.index.analysis.SmallWords.Kind;
import dev.cooccur.index.analysis.Word.Gap;
import dev.cooccur.index.analysis.dictionary.Morpheme;
import dev.cooccur.index.analysis.dictionary.Script;
import dev.cooccur.index.analysis.dictionary.Segmenters;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * The splitter of analysis 2. Scripts with spaces go through {@link Tokens}, {@link Codes} and {@link DottedName}, and
 * the others through their dictionaries. Thread-safe.
 */
final class WordSplitter {
    /** Shorter numbers are in too many codes to be worth finding one by. */
    private static final int MIN_FRAGMENT_DIGITS = 4;

    private static final Set<String> DETACHED_ENDINGS = Set.of("s", "es", "r", "tm");

    private final Spelling spelling;
    private final SmallWords smallWords;
    private final Set<String> acronyms;
    private final Clitics clitics;

    WordSplitter(List<Language> languages, Spelling spelling, SmallWords smallWords) {
        this.spelling = spelling;
        this.smallWords = smallWords;
        this.acronyms = smallWords.of(Kind.ACRONYM);
        this.clitics = new Clitics(languages);
    }

    /** Splits text as {@link Folding#casedText} gives it. */
    List<Word> split(String text, Segmenters.Han han) {
        if (!Script.needsDictionary(text)) {
            return new Pass(text, new Tokens(text), List.of()).run();
        }
        return new Pass(text, new Tokens(Script.OTHER.isolate(text, ' ')), Segmenters.split(text, han)).run();
    }

    /** The splitting of one text, which merges its tokens and its morphemes in order. */
    private final class Pass {
        private final String text;
        private final Tokens tokens;
        private final Codes codes;
        private final List<Morpheme> morphemes;
        private final List<Word> words;
        private int nextMorpheme;

        Pass(String text, Tokens tokens, List<Morpheme> morphemes) {
            this.text = text;
            this.tokens = tokens;
            this.codes = new Codes(tokens, smallWords::isStop);
            this.morphemes = morphemes;
            this.words = new ArrayList<>(tokens.size() + morphemes.size() + 1);
        }

        List<Word> run() {
            for (int first = 0; first < tokens.size(); ) {
                addMorphemesBefore(tokens.start(first));
                int last = codes.lastOf(first);
                int count = words.size();
                if (last == first || tokens.joiner(first) == '.') {
                    addToken(tokens.start(first), tokens.end(last));
                } else {
                    addCode(first, last);
                }
                if (words.size() > count) {
                    attachSign(count);
                }
                first = last + 1;
            }
            addMorphemesBefore(text.length());
            return words;
        }

        private void addToken(int start, int end) {
            String token = text.substring(start, end);
            int signs = trailingSigns(token, end);
            if (signs > 0) {
                add(spelling.of(token) + text.substring(end, end + signs), false, start, end + signs);
            } else if (token.indexOf('.') > 0) {
                addDotted(DottedName.of(token), start, end);
            } else {
                addPlain(token, start, end);
            }
        }

        /** The length of what ends {@code C++}, {@code C#} or {@code A+}. */
        private int trailingSigns(String token, int end) {
            char sign = tokens.charAt(end);
            if ((sign != '+' && sign != '#') || !Character.isLetter(tokens.charAt(end - 1))) {
                return 0;
            }
            int signs = text.startsWith("++", end) ? 2 : token.length() == 1 ? 1 : 0;
            return Character.isLetter(tokens.charAt(end + signs)) ? 0 : signs;
        }

        private void addPlain(String token, int start, int end) {
            String word = spelling.of(token);
            if (word.isEmpty() || isDetachedEnding(word, start, end)) {
                return;
            }
            String verb = clitics.negatedVerb(word);
            if (verb != null) {
                add(verb, smallWords.isStop(verb), start, end);
                words.add(new Word("not", false, Gap.SPACE, start, end));
            } else if (smallWords.isStop(word)) {
                add(word, !isAcronym(word, start), start, end);
            } else {
                String bare = clitics.strip(word);
                boolean stop = bare.length() < word.length() && smallWords.isStop(bare) && !isAcronym(bare, start);
                // A contraction such as "it's" keeps its spelling, so that a quoted phrase tells it from "it".
                add(stop ? word : bare, stop, start, end);
            }
        }

        /** The last letters of "Inc.'s", "value(s)" and "Brand(TM)", which are no words. */
        private boolean isDetachedEnding(String word, int start, int end) {
            char before = tokens.charAt(start - 1);
            return (before == '\'' || (before == '(' && tokens.charAt(end) == ')'))
                    && !Character.isWhitespace(tokens.charAt(start - 2))
                    && DETACHED_ENDINGS.contains(word);
        }

        /** "IT" is a department, unless the words around it are in capitals too. */
        private boolean isAcronym(String word, int start) {
            int end = Math.min(text.length(), start + word.length());
            if (!acronyms.contains(word) || !isCapitals(start, end)) {
                return false;
            }
            Word before = words.isEmpty() ? null : words.get(words.size() - 1);
            if (before != null && gapBefore(start) == Gap.SPACE && tokens.charAt(start - 1) != '-') {
                return !isCapitals(before.start(), before.end());
            }
            return word.length() == text.length() || text.chars().anyMatch(Character::isLowerCase);
        }

        private boolean isCapitals(int start, int end) {
            for (int i = start; i < end; i++) {
                if (!Character.isUpperCase(text.charAt(i))) {
                    return false;
                }
            }
            return end - start > 1;
        }

        private void addDotted(DottedName name, int start, int end) {
            if (name.isAbbreviation()) {
                addPlain(text.substring(start, end), start, end);
                return;
            }
            int before = name.sentenceBreak(piece -> smallWords.isStop(wordOf(piece)));
            if (before > 0) {
                int dot = start
                        + String.join(".", name.pieces().subList(0, before)).length();
                addPlain(text.substring(start, dot), start, dot);
                addToken(dot + 1, end);
                return;
            }
            List<String> parts = new ArrayList<>();
            List<String> fragments = new ArrayList<>();
            for (int i = 0; i < name.pieces().size(); i++) {
                addPiece(name.pieces().get(i), name.isHead(i) ? parts : fragments);
            }
            words.add(new Word(
                    wordOf(text.substring(start, end)), false, gapBefore(start), start, end, parts, fragments));
        }

        private void addCode(int first, int last) {
            List<String> parts = new ArrayList<>();
            List<String> fragments = new ArrayList<>();
            for (int token = first; token <= last; token++) {
                if (tokens.hasLetter(token) || (tokens.length(token) >= MIN_FRAGMENT_DIGITS && token > first)) {
                    List<String> to = token == last && codes.isPrefixed(first, last) ? parts : fragments;
                    DottedName.of(tokens.text(token)).pieces().forEach(piece -> addPiece(piece, to));
                }
            }
            int start = tokens.start(first);
            int end = tokens.end(last);
            String code = spelling.of(text.substring(start, end));
            words.add(new Word(clitics.strip(code), false, gapBefore(start), start, end, parts, fragments));
        }

        private void addPiece(String piece, List<String> to) {
            String word = wordOf(piece);
            if (word.length() > 1 && !smallWords.isStop(word)) {
                to.add(word);
            }
        }

        /** Makes {@code #tag}, {@code @name} or {@code .NET} of a word whose sign follows no other word. */
        private void attachSign(int index) {
            Word word = words.get(index);
            int start = word.start() - 1;
            char sign = tokens.charAt(start);
            char before = tokens.charAt(start - 1);
            boolean attached = sign == '.'
                    ? before != '.' && !Character.isLetterOrDigit(before) && DottedName.isEnding(word.text())
                    : (sign == '#' || sign == '@') && !Character.isLetterOrDigit(before);
            if (!attached
                    || word.text().codePoints().noneMatch(Character::isLetter)
                    || (index > 0 && words.get(index - 1).end() > start)) {
                return;
            }
            List<String> parts = new ArrayList<>(word.parts());
            List<String> fragments = new ArrayList<>(word.fragments());
            // "pdf" should find ".pdf", but "net" is another word than ".NET".
            if (!word.stop() && (sign != '.' || !EnglishStemmer.isWord(word.text()))) {
                (sign == '#' ? parts : fragments).add(word.text());
            }
            Gap gap = index == 0
                    ? Gap.BOUNDARY
                    : Gap.between(text, words.get(index - 1).end(), start);
            words.set(index, new Word(sign + word.text(), false, gap, start, word.end(), parts, fragments));
        }

        private void addMorphemesBefore(int offset) {
            while (nextMorpheme < morphemes.size()
                    && morphemes.get(nextMorpheme).start() < offset) {
                Morpheme next = morphemes.get(nextMorpheme++);
                String word = spelling.of(next.text());
                boolean stop = next.grammar() || smallWords.isStop(word);
                if (!word.isEmpty()) {
                    words.add(new Word(
                            word,
                            stop,
                            gapBefore(next.start()),
                            next.start(),
                            next.end(),
                            withHashtag(next),
                            next.affixes()));
                }
            }
        }

        /** In a script without spaces, a hashtag runs to the next space or punctuation. */
        private List<String> withHashtag(Morpheme first) {
            if (tokens.charAt(first.start() - 1) != '#') {
                return first.related();
            }
            int end = first.end();
            while (end < text.length() && end - first.start() < 64 && Character.isLetterOrDigit(text.charAt(end))) {
                end++;
            }
            List<String> parts = new ArrayList<>(first.related());
            parts.add(spelling.of(text.substring(first.start() - 1, end)));
            return parts;
        }

        private void add(String word, boolean stop, int start, int end) {
            words.add(new Word(word, stop, gapBefore(start), start, end));
        }

        private Gap gapBefore(int start) {
            return words.isEmpty()
                    ? Gap.BOUNDARY
                    : Gap.between(
                            text, Math.min(start, words.get(words.size() - 1).end()), start);
        }

        private String wordOf(String piece) {
            return clitics.strip(spelling.of(piece));
        }
    }
}
