package dev.cooccur.input;

import dev.cooccur.input.bytes.UnreadableInputException;
import dev.cooccur.input.columns.Row;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A source's rows, of which some may be read early and held back, to judge the input before its first document. */
final class LookAhead {
    /** The heap for the rows that are held back. */
    private static final long MAX_BYTES = 16 << 20;

    private final Source source;
    private final Deque<Row> held = new ArrayDeque<>();
    private long heldBytes;
    private @Nullable UnreadableInputException damage;

    LookAhead(Source source) {
        this.source = source;
    }

    /** The rows before any damage come first, even if looking ahead has met the damage already. */
    @Nullable
    Row next() throws IOException {
        if (!held.isEmpty()) {
            heldBytes -= held.getFirst().weight();
            return held.removeFirst();
        }
        if (damage != null) {
            throw damage;
        }
        return source.rows().next();
    }

    /** Reads one more row and holds it back. Null if there is none, or no room for it. */
    @Nullable
    Row holdNext() throws IOException {
        try {
            Row row = damage != null || heldBytes >= MAX_BYTES
                    ? null
                    : source.rows().next();
            if (row != null) {
                held.add(row);
                heldBytes += row.weight();
            }
            return row;
        } catch (UnreadableInputException e) {
            if (held.isEmpty()) {
                throw e;
            }
            damage = e;
            return null;
        }
    }

    List<Row> held() {
        return List.copyOf(held);
    }
}
