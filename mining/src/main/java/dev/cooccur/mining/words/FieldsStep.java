package dev.cooccur.mining.words;

import dev.cooccur.index.Deadline;
import dev.cooccur.index.Terms;
import dev.cooccur.index.Window;
import dev.cooccur.index.query.Query;
import dev.cooccur.index.search.IndexView;
import dev.cooccur.index.search.Slice;
import dev.cooccur.mining.Step;
import java.util.HashSet;
import java.util.Set;

/**
 * Finds which of some fields an instance's documents have, at any time.
 *
 * @param compared the fields in which to look for a number, too
 */
public record FieldsStep(Set<String> fields, Set<String> compared) implements Step<FieldsStep.Found> {
    /** {@code numeric} holds the compared fields that have a value which is a number. */
    public record Found(Set<String> present, Set<String> numeric) {}

    @Override
    public Found run(IndexView view, Deadline deadline) {
        Found found = new Found(new HashSet<>(), new HashSet<>());
        for (Slice slice : view.slices(Window.ALL_TIME)) {
            deadline.check();
            fields.stream().filter(field -> !isSettled(field, found)).forEach(field -> look(slice, field, found));
            if (fields.stream().allMatch(field -> isSettled(field, found))) {
                break;
            }
        }
        return found;
    }

    @Override
    public Class<Found> answerType() {
        return Found.class;
    }

    private void look(Slice slice, String field, Found found) {
        String prefix = Terms.fieldPrefix(field);
        slice.segment().forEachWithPrefix(prefix, term -> {
            if (!isSettled(field, found) && slice.frequency(term) > 0) {
                found.present.add(field);
                if (Query.Range.isNumber(slice.segment().term(term).substring(prefix.length()))) {
                    found.numeric.add(field);
                }
            }
        });
    }

    private boolean isSettled(String field, Found found) {
        return (compared.contains(field) ? found.numeric : found.present).contains(field);
    }
}
