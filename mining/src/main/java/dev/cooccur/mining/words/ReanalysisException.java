package dev.cooccur.mining.words;

import dev.cooccur.index.StaleSnapshotException;
import java.util.Locale;

/** A query met text that is yet to be analysed under the index's new settings. It will succeed later. */
public final class ReanalysisException extends StaleSnapshotException {
    private static final long serialVersionUID = 1L;

    private final transient Reanalysis progress;

    public ReanalysisException(Reanalysis progress) {
        super(String.format(
                Locale.ROOT,
                "the stored text is being analysed anew, and %,d of %,d documents are done",
                progress.done(),
                progress.total()));
        this.progress = progress;
    }

    public Reanalysis progress() {
        return progress;
    }
}
