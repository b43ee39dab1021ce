package dev.cooccur.mining.emerging;

import dev.cooccur.index.segment.PackedLists;

/** Counts partners from a {@link Projection}, which skips the terms that cannot pair and is the faster way if it fits. */
final class CopiedRows implements PartnerCounts.Source {
    private final PackedLists documents;
    private final PackedLists postings;

    /** For each document, where the last row's term stood in it. Rows ascend, and so do a document's terms. */
    private final int[] reached;

    CopiedRows(Projection projection, int terms) {
        documents = projection.documents();
        postings = documents.transpose(terms);
        reached = documents.starts().clone();
    }

    @Override
    public void addRow(int term, PartnerCounts into) {
        int[] values = documents.values();
        for (int p = postings.starts()[term]; p < postings.starts()[term + 1]; p++) {
            int document = postings.values()[p];
            while (values[reached[document]] < term) {
                reached[document]++;
            }
            for (int i = reached[document]; i < documents.starts()[document + 1]; i++) {
                into.add(values[i]);
            }
        }
    }
}
