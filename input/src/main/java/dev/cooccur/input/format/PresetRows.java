package dev.cooccur.input.format;

import dev.cooccur.input.columns.Heading;
import dev.cooccur.input.columns.Preset;
import java.util.List;

/** The rows of a format that has the same columns in every input, so that only {@link #next} is left to write. */
public abstract class PresetRows implements RowReader {
    private final String format;
    private final List<Heading> headings;
    private final Preset preset;
    private final boolean chronological;

    protected PresetRows(String format, List<String> columns, Preset preset, boolean chronological) {
        this.format = format;
        this.headings = Heading.of(columns);
        this.preset = preset;
        this.chronological = chronological;
    }

    @Override
    public final String format() {
        return format;
    }

    @Override
    public final List<Heading> headings() {
        return headings;
    }

    @Override
    public final Preset preset() {
        return preset;
    }

    @Override
    public final boolean isChronological() {
        return chronological;
    }
}
