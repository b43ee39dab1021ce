package dev.cooccur.index.shard;

/**
 * The size of a shard.
 *
 * @param documents those that queries count: neither deleted nor expired
 * @param segments sealed segments
 * @param openDocuments documents that are not sealed yet
 * @param deletedDocuments deleted or replaced documents that await their purge
 * @param postings the total length of all posting lists
 * @param rebuilding whether a segment is being built or installed
 * @param staleDocuments documents that are yet to be analysed with the current analysis
 * @param unconvertedDocuments documents whose segments are yet to be converted from an earlier format
 */
public record ShardStats(
        long documents,
        int segments,
        long openDocuments,
        long deletedDocuments,
        long postings,
        boolean rebuilding,
        long staleDocuments,
        long unconvertedDocuments) {}
