package dev.cooccur.cli.load;

import dev.cooccur.index.Document;
import dev.cooccur.index.analysis.AnalysisSettings;
import dev.cooccur.input.FormerIds.FormerId;
import java.util.List;
import java.util.Optional;

/** Where {@link Loading} puts documents. It is called by one thread at a time, though not always by the same. */
public interface DocumentSink {
    /** Takes the document, waiting while the destination is behind. */
    void accept(Document document);

    /** Sends on what it holds back. Called a few times a second, so that a slow pipe's documents do not wait. */
    void flush();

    /** Returns once queries see every document. */
    void finish();

    /** Whether documents go to an index, which may hold those of an earlier load. */
    default boolean isIndex() {
        return true;
    }

    /** The analysis of the index that documents go to, if there is one and it can tell. */
    default Optional<AnalysisSettings> analysis() {
        return Optional.empty();
    }

    /** Deletes those of the documents that are stored, and returns their number. */
    long deleteStored(List<FormerId> ids);

    /** The reasons for the documents that were accepted here but refused further on. Asked after {@link #finish}. */
    default List<String> refusals() {
        return List.of();
    }

    /** What has happened to the documents, to open the last line of the report. */
    default String verb() {
        return "Loaded";
    }
}
