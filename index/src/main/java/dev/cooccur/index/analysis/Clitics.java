package dev.cooccur.index.analysis;

import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.lucene.analysis.CharArraySet;
import org.jspecify.annotations.Nullable;

/** What an apostrophe attaches to a word: {@code driver's}, {@code won't}, {@code l'avion}, {@code İzmir'de}. */
final class Clitics {
    private static final Set<String> ENGLISH_ENDINGS = Set.of("s", "re", "ve", "ll", "d", "m");
    private static final Map<String, String> IRREGULAR_VERBS =
            Map.of("wo", "will", "ca", "can", "sha", "shall", "ai", "is");

    /** People often leave the apostrophe out. */
    private static final Set<String> BARE_NEGATIVES = Set.of(("dont doesnt didnt cant wont isnt arent wasnt werent aint"
                    + " hasnt havent hadnt couldnt wouldnt shouldnt")
            .split(" "));

    private final boolean english;
    private final boolean turkish;
    private final CharArraySet articles = new CharArraySet(0, false);

    Clitics(List<Language> languages) {
        english = languages.contains(Language.ENGLISH);
        turkish = languages.contains(Language.TURKISH);
        languages.forEach(language -> articles.addAll(language.elidedArticles()));
    }

    /** The verb of an English contraction with "not", such as "will" for "won't"; or null for any other word. */
    @Nullable
    String negatedVerb(String word) {
        if (!english || word.charAt(word.length() - 1) != 't') {
            return null;
        }
        if (word.equals("cannot")) {
            return "can";
        }
        int ending = word.endsWith("n't") ? 3 : BARE_NEGATIVES.contains(word) ? 2 : 0;
        if (ending == 0 || ending == word.length()) {
            return null;
        }
        String verb = word.substring(0, word.length() - ending);
        return IRREGULAR_VERBS.getOrDefault(verb, verb);
    }

    /** The word without what is attached to it. */
    String strip(String word) {
        int first = word.indexOf('\'');
        if (first <= 0) {
            return word;
        }
        if (first + 1 < word.length() && articles.contains(word.substring(0, first))) {
            return word.substring(first + 1);
        }
        int last = word.lastIndexOf('\'');
        if (english && ENGLISH_ENDINGS.contains(word.substring(last + 1))) {
            return word.substring(0, last);
        }
        return turkish ? word.substring(0, first) : word;
    }
}
