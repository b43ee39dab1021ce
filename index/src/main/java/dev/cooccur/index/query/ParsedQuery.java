package dev.cooccur.index.query;

import java.util.List;
import java.util.Set;

/**
 * A query, with what its author should know about it.
 *
 * @param warnings a sentence for each part of the text that was ignored, or read otherwise than it looks
 * @param fields the names of the fields that it asks about
 * @param compared those among them whose values it compares with a number
 */
public record ParsedQuery(Query query, List<String> warnings, Set<String> fields, Set<String> compared) {}
