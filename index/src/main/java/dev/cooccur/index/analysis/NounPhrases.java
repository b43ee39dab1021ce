package dev.cooccur.index.analysis;

import dev.cooccur.index.analysis.Word.Gap;
import dev.cooccur.index.analysis.dictionary.Script;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import opennlp.tools.postag.POSModel;
import opennlp.tools.postag.POSTagFormat;
import opennlp.tools.postag.POSTaggerME;

/**
 * Finds English noun phrases: adjectives and nouns that end in a noun, by OpenNLP's part-of-speech tagger. A long
 * phrase also gives the shorter ones within it, so that "faulty air bag" counts for "air bag".
 */
final class NounPhrases {
    private static final String MODEL = "/opennlp-en-ud-ewt-pos-1.3-2.5.4.bin";
    private static final Set<String> NOUNS = Set.of("NOUN", "PROPN");

    /** The tagger's time grows faster than the length of a sentence, so longer ones are cut. */
    private static final int MAX_SENTENCE_WORDS = 80;

    private static final POSModel ENGLISH = load();
    private static final ThreadLocal<POSTaggerME> TAGGERS =
            ThreadLocal.withInitial(() -> new POSTaggerME(ENGLISH, POSTagFormat.UD));

    private NounPhrases() {}

    static void addTo(List<Occurrence> found, String text, List<Word> words) {
        int first = 0;
        for (int end = 1; end <= words.size(); end++) {
            if (end == words.size() || end - first == MAX_SENTENCE_WORDS || endsSentence(text, words, end)) {
                List<Word> sentence = words.subList(first, end);
                if (sentence.size() > 1) {
                    addPhrases(found, sentence, tag(text, sentence));
                }
                first = end;
            }
        }
    }

    private static void addPhrases(List<Occurrence> found, List<Word> words, List<String> tags) {
        int runStart = 0;
        for (int at = 0; at < words.size(); at++) {
            if (!isModifier(words.get(at), tags.get(at))) {
                runStart = at + 1;
                continue;
            }
            runStart = words.get(at).gap() == Gap.BOUNDARY ? at : runStart;
            if (NOUNS.contains(tags.get(at))) {
                for (int first = Math.max(runStart, at + 1 - AnalysisSettings.MAX_PHRASE_WORDS); first < at; first++) {
                    found.add(new Occurrence(
                            Word.join(words.subList(first, at + 1)),
                            words.get(first).start(),
                            words.get(at).end()));
                }
            }
        }
    }

    private static boolean isModifier(Word word, String tag) {
        return !word.stop()
                && (NOUNS.contains(tag) || tag.equals("ADJ"))
                && Character.isLetter(word.text().codePointAt(0))
                && !Script.needsDictionary(word.text());
    }

    /** A tag for each word. The tagger also sees the punctuation, as it did in training. */
    private static List<String> tag(String text, List<Word> words) {
        List<String> tokens = new ArrayList<>();
        int[] places = new int[words.size()];
        for (int i = 0; i < words.size(); i++) {
            Word word = words.get(i);
            if (i > 0 && word.gap() == Gap.BOUNDARY) {
                tokens.add(",");
            }
            boolean contracted = (i > 0 && words.get(i - 1).start() == word.start())
                    || (i + 1 < words.size() && words.get(i + 1).start() == word.start());
            places[i] = tokens.size();
            tokens.add(contracted ? word.text() : text.substring(word.start(), word.end()));
        }
        tokens.add(".");
        String[] tags = TAGGERS.get().tag(tokens.toArray(String[]::new));
        List<String> ofWords = new ArrayList<>();
        for (int place : places) {
            ofWords.add(tags[place]);
        }
        return ofWords;
    }

    private static boolean endsSentence(String text, List<Word> words, int next) {
        return words.get(next).gap() == Gap.BOUNDARY
                && text.substring(words.get(next - 1).end(), words.get(next).start())
                        .chars()
                        .anyMatch(c -> ".!?\n".indexOf(c) >= 0);
    }

    private static POSModel load() {
        try (InputStream model = Objects.requireNonNull(NounPhrases.class.getResourceAsStream(MODEL), MODEL)) {
            return new POSModel(model);
        } catch (IOException e) {
            throw new UncheckedIOException("cannot read the part-of-speech model " + MODEL, e);
        }
    }
}
