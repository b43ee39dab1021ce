package dev.cooccur.mining.words;

import dev.cooccur.index.query.ParsedQuery;
import dev.cooccur.mining.Instances;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** Tells the author of a query where it means less than was typed. */
public final class Warnings {
    private Warnings() {}

    /**
     * A sentence for each word that the queries ignore, and for each field that no document has.
     *
     * @param ranked further fields that the request names, normalised
     */
    public static List<String> about(Instances instances, List<ParsedQuery> queries, Set<String> ranked) {
        Set<String> warnings = new LinkedHashSet<>();
        Set<String> fields = new LinkedHashSet<>(ranked);
        Set<String> compared = new LinkedHashSet<>();
        for (ParsedQuery query : queries) {
            warnings.addAll(query.warnings());
            fields.addAll(query.fields());
            compared.addAll(query.compared());
        }
        List<FieldsStep.Found> found = fields.isEmpty() ? List.of() : instances.ask(new FieldsStep(fields, compared));
        for (String field : fields) {
            if (found.stream().noneMatch(instance -> instance.present().contains(field))) {
                warnings.add("No document has the field \"" + field + "\"."
                        + (ranked.contains(field) ? "" : " To search the text instead, put quotes around the whole."));
            } else if (compared.contains(field)
                    && found.stream().noneMatch(instance -> instance.numeric().contains(field))) {
                warnings.add("No value of the field \"" + field + "\" is a number, so the comparison finds none.");
            }
        }
        return List.copyOf(warnings);
    }
}
