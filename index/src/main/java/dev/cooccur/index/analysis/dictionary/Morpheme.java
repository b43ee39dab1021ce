package dev.cooccur.index.analysis.dictionary;

import java.util.List;

/**
 * A word that a dictionary found at {@code [start, end)} of a text.
 *
 * @param text its dictionary form
 * @param grammar whether it is a particle, an ending or the like, with no meaning of its own
 * @param related further terms that it gives: the parts of a compound, or the verb of a negative form
 * @param affixes parts that should find it, but are no words alone
 */
public record Morpheme(String text, boolean grammar, int start, int end, List<String> related, List<String> affixes) {
    Morpheme(String text, boolean grammar, int start, int end) {
        this(text, grammar, start, end, List.of(), List.of());
    }
}
