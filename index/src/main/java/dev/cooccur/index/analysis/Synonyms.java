package dev.cooccur.index.analysis;

import dev.cooccur.index.analysis.Word.Gap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/** Counts each word or phrase of a group as the group's first. Groups that share an entry become one. */
final class Synonyms {
    /** From an entry, both as given and as its words are spelled, to the term that it counts as. */
    private final Map<String, String> terms = new HashMap<>();

    private final Set<String> firstWords = new HashSet<>();
    private int mostWords;

    /** {@code analyse} gives the words of an entry as they would be in a text. */
    Synonyms(List<List<String>> groups, Function<String, List<Word>> analyse) {
        for (List<String> group : groups) {
            String target = root(spell(group.get(0), analyse.apply(group.get(0))));
            for (String entry : group) {
                List<Word> words = analyse.apply(entry);
                terms.put(root(spell(entry, words)), target);
                terms.put(root(entry), target);
                if (!words.isEmpty()) {
                    firstWords.add(words.get(0).text());
                    mostWords = Math.max(mostWords, words.size());
                }
            }
        }
        Map.copyOf(terms).keySet().forEach(entry -> terms.put(entry, root(entry)));
    }

    String canonical(String term) {
        return terms.getOrDefault(term, term);
    }

    /** Puts one word in the place of each longest run that is an entry. The words that it replaces still find it. */
    List<Word> apply(List<Word> words) {
        if (terms.isEmpty()) {
            return words;
        }
        List<Word> replaced = new ArrayList<>(words.size());
        for (int first = 0; first < words.size(); ) {
            Word word = words.get(first);
            int length = firstWords.contains(word.text()) ? longestEntry(words, first) : 0;
            replaced.add(length == 0 ? withCanonicalParts(word) : merge(words.subList(first, first + length)));
            first += Math.max(1, length);
        }
        return replaced;
    }

    private int longestEntry(List<Word> words, int first) {
        int longest = 0;
        for (int length = 1; length <= mostWords && first + length <= words.size(); length++) {
            if (length > 1 && words.get(first + length - 1).gap() == Gap.BOUNDARY) {
                break;
            }
            longest = terms.containsKey(Word.join(words.subList(first, first + length))) ? length : longest;
        }
        return longest;
    }

    private Word merge(List<Word> run) {
        List<String> fragments = new ArrayList<>();
        for (Word word : run) {
            if (run.size() > 1 && !word.stop()) {
                fragments.add(canonical(word.text()));
            }
        }
        Word first = run.get(0);
        int end = run.get(run.size() - 1).end();
        return new Word(canonical(Word.join(run)), false, first.gap(), first.start(), end, List.of(), fragments);
    }

    private Word withCanonicalParts(Word word) {
        return word.parts().isEmpty() && word.fragments().isEmpty()
                ? word
                : word.respelled(word.text(), this::canonical);
    }

    private String root(String entry) {
        String root = entry;
        for (String next = canonical(root); !next.equals(root); next = canonical(root)) {
            root = next;
        }
        return root;
    }

    private static String spell(String entry, List<Word> words) {
        return words.isEmpty() ? entry : Word.join(words);
    }
}
