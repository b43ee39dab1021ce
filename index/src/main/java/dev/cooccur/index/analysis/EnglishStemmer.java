package dev.cooccur.index.analysis;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.apache.lucene.analysis.en.KStemFilter;

/**
 * Takes the inflection off an English word, and leaves a real word. Krovetz's stemmer keeps every form that its
 * dictionary lists, "crashing" among them, and removes derivations too; so only its dictionary is used here.
 */
final class EnglishStemmer {
    private static final Stemmer KROVETZ = new Stemmer(KStemFilter::new);

    /** They look inflected, but mostly mean something else than the shorter word. */
    private static final Set<String> UNINFLECTED = Set.of(("news series species means goods odds sales arms customs"
                    + " earnings savings futures securities headquarters always sometimes perhaps besides towards"
                    + " afterwards thanks yes windows reuters clothes politics economics physics ethics statistics logistics analytics graphics electronics morning evening ceiling"
                    + " wedding nothing something anything everything pudding herring sibling darling clothing"
                    + " setting rating warning building meeting housing marketing engineering accounting advertising interesting amazing"
                    + " boring annoying outstanding united hundred wicked naked sacred rugged beloved")
            .split(" "));

    private static final Map<String, String> IRREGULAR = irregular("break:broke,broken freeze:froze,frozen"
            + " begin:began,begun buy:bought bring:brought catch:caught choose:chose,chosen come:came"
            + " drive:drove,driven eat:ate,eaten fall:fell,fallen find:found fly:flew,flown forget:forgot,forgotten"
            + " get:got,gotten give:gave,given go:goes,going,went,gone grow:grew,grown hide:hid,hidden hold:held"
            + " keep:kept know:knew,known lose:lost make:made meet:met pay:paid run:ran say:said see:seen sell:sold"
            + " send:sent show:shown speak:spoke,spoken spend:spent steal:stole,stolen take:took,taken tell:told"
            + " think:thought throw:threw,thrown write:wrote,written die:dying,died lie:lying,lied tie:tying,tied"
            + " use:using,used child:children man:men woman:women foot:feet tooth:teeth mouse:mice life:lives"
            + " wife:wives knife:knives half:halves shelf:shelves thief:thieves crisis:crises ad:ads bus:buses");

    /** A silent e never follows these, so what is left is the word even if the dictionary is too old to have it. */
    private static final Pattern CLOSED_ENDING =
            Pattern.compile(".*[aeiou].*(?:tch|sh|ck|ll|ss|ow|st|eet|oad|oot|ync|art)");

    /** One short syllable, whose consonant an ending would have doubled: "hoping" is not from "hop". */
    private static final Pattern SHORT_SYLLABLE = Pattern.compile("[^aeiou]*[aeiou][^aeiouwxy]");

    private EnglishStemmer() {}

    /** The dictionary is private, but the stemmer removes these suffixes only from a word that is in it. */
    static boolean isWord(String word) {
        return KROVETZ.stemOnce(word + "ment").equals(word)
                || KROVETZ.stemOnce(word + "ive").equals(word);
    }

    /** The word that the dictionary has for this form, or else the form itself. */
    static String known(String form) {
        if (UNINFLECTED.contains(form) || form.length() < 3) {
            return form;
        }
        String irregular = IRREGULAR.get(form);
        if (irregular != null) {
            return irregular;
        }
        return candidates(form).stream()
                .filter(candidate -> candidate.length() > 2 && isWord(candidate))
                .findFirst()
                .orElse(form);
    }

    /** For a form that is not {@link #known}: its base where spelling leaves no doubt, as for "apps" or "glitched". */
    static String guessed(String form) {
        if (UNINFLECTED.contains(form) || form.length() < 4 || isWord(form)) {
            return form;
        }
        if (form.matches(".*(?:ch|sh|ss|x)es")) {
            return form.substring(0, form.length() - 2);
        }
        if (form.matches(".*[aeiou].*[^aeious]e?s") && !form.endsWith("ics")) {
            return form.substring(0, form.length() - 1);
        }
        String base = form.replaceFirst("(?:ed|ing)$", "");
        if (base.length() < form.length() && base.matches(".{3,}(?:iz|[^aeiou]at)")) {
            return base + "e";
        }
        return CLOSED_ENDING.matcher(base).matches() ? base : form;
    }

    /** The words that the form could come from, likeliest first. */
    private static List<String> candidates(String form) {
        List<String> candidates = new ArrayList<>();
        int length = form.length();
        if (form.endsWith("ies") || form.endsWith("ied")) {
            candidates.add(form.substring(0, length - 3) + "y");
        }
        if (form.endsWith("s") && !form.endsWith("ss") && !(form.matches(".*[aiou]s") && isWord(form))) {
            if (!form.endsWith("sses")) {
                candidates.add(form.substring(0, length - 1));
            }
            if (form.matches(".*(?:[sxzo]|ch|sh)es")) {
                candidates.add(form.substring(0, length - 2));
            }
        } else if (form.endsWith("eed")) {
            candidates.addAll(isWord(form) ? List.of() : List.of(form.substring(0, length - 1)));
        } else if (form.matches(".*[aeiouy].*(?:ed|ing)")) {
            addVerbs(form.substring(0, length - (form.endsWith("ed") ? 2 : 3)), candidates);
        }
        return candidates;
    }

    private static void addVerbs(String base, List<String> candidates) {
        int last = base.length() - 1;
        if (last > 2 && base.charAt(last) == base.charAt(last - 1) && "aeioulsfz".indexOf(base.charAt(last)) < 0) {
            candidates.addAll(List.of(base.substring(0, last), base));
        } else if (SHORT_SYLLABLE.matcher(base).matches()) {
            candidates.add(base + "e");
        } else if (base.matches(".*(?:[^aeiou]{2}|[wxy])") && !base.matches(".*(?:[^s]s|[cv]|[ae]ng|[dlr]g)")) {
            candidates.addAll(List.of(base, base + "e"));
            if (base.endsWith("ll")) {
                candidates.add(base.substring(0, last));
            }
        } else {
            candidates.addAll(List.of(base + "e", base));
        }
    }

    private static Map<String, String> irregular(String table) {
        Map<String, String> bases = new HashMap<>();
        for (String entry : table.split(" ", -1)) {
            List<String> words = List.of(entry.split("[:,]"));
            words.forEach(form -> bases.put(form, words.get(0)));
        }
        return Map.copyOf(bases);
    }
}
