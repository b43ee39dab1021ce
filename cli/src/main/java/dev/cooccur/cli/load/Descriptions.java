package dev.cooccur.cli.load;

import dev.cooccur.cli.output.Terminal;
import dev.cooccur.input.Understanding;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Says what was understood of each input. An export of thousands of like files is described once. */
final class Descriptions {
    /** So many inputs are described even if they are alike. */
    private static final int ALWAYS_DESCRIBED = 10;

    private final Consumer<String> out;
    private String lastReading = "";
    private int described;
    private long alike;
    private long alikeDocuments;

    Descriptions(Consumer<String> out) {
        this.out = out;
    }

    void add(String name, Understanding understood, long documents, long skipped) {
        List<String> parts = new ArrayList<>(List.of(understood.format() + ", " + understood.encoding()));
        addPart(parts, "text", understood.text());
        addPart(parts, "terms", understood.terms());
        String reading = parts + " " + understood.time() + " " + understood.notes();
        if (described >= ALWAYS_DESCRIBED && reading.equals(lastReading)) {
            alike++;
            alikeDocuments += documents;
            return;
        }
        finish();
        described++;
        lastReading = reading;
        addPart(parts, "fields", understood.fields());
        if (documents > 0) {
            parts.add(
                    understood.time() == null ? "no time found, so the time of arrival" : "time: " + understood.time());
        }
        if (understood.id() != null) {
            parts.add("id: " + understood.id());
        }
        parts.add(Terminal.count(documents, "document"));
        out.accept(name + ": " + String.join("; ", parts));
        if (skipped > 0) {
            out.accept("  skipped " + Terminal.count(skipped, "row") + " without text");
        }
        understood.notes().forEach(note -> out.accept("  " + note));
    }

    /** Sums up the inputs that were not described. */
    void finish() {
        if (alike > 0) {
            out.accept(Terminal.count(alike, "more file") + " read in the same way; "
                    + Terminal.count(alikeDocuments, "document"));
        }
        alike = 0;
        alikeDocuments = 0;
    }

    private static void addPart(List<String> parts, String role, List<String> columns) {
        if (!columns.isEmpty()) {
            parts.add(role + ": " + Terminal.shorten(String.join(", ", columns), 200));
        }
    }
}
