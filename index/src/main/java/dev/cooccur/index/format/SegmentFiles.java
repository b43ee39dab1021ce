package dev.cooccur.index.format;

import dev.cooccur.index.Deadline;
import dev.cooccur.index.file.FileFolder;
import dev.cooccur.index.file.FileInput;
import dev.cooccur.index.memory.MemoryBudget;
import dev.cooccur.index.memory.MemoryUse;
import dev.cooccur.index.memory.Reservation;
import dev.cooccur.index.segment.InvertedLists;
import dev.cooccur.index.segment.SealedSegment;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The two local files of each of a shard's sealed segments, made again from the store when they are missing or damaged.
 * The ids have a file of their own, which is quick to make, so that a restored shard takes documents at once.
 */
public final class SegmentFiles {
    /** A query may be waiting for the file while it holds the very memory that the build waits for. */
    private static final Duration MEMORY_WAIT = Duration.ofSeconds(5);

    private static final String IDS = ".ids";
    private static final String LISTS = ".lists";

    private final FileFolder folder;
    private final ShardStorage storage;
    private final MemoryBudget memory;

    public SegmentFiles(FileFolder folder, ShardStorage storage, MemoryBudget memory) {
        this.folder = folder;
        this.storage = storage;
        this.memory = memory;
    }

    public FileFolder folder() {
        return folder;
    }

    public IdTable openIds(SegmentInfo info) {
        FileInput file = folder.open(name(info, IDS));
        return file == null
                ? createIds(info, SegmentFormat.readIds(storage, info))
                : new IdTable(info.firstSequence(), file);
    }

    public SealedSegment openLists(SegmentInfo info) {
        FileInput file = folder.open(name(info, LISTS));
        if (file != null) {
            return new SealedSegment(file);
        }
        try (Reservation build = memory.open(MemoryUse.BUILDS, Deadline.after(MEMORY_WAIT))) {
            build.growInTurn(info.size().buildBytes());
            return createLists(info, SegmentFormat.readLists(storage, info));
        }
    }

    public IdTable createIds(SegmentInfo info, IdTable onHeap) {
        return new IdTable(info.firstSequence(), folder.create(name(info, IDS), onHeap::write));
    }

    public SealedSegment createLists(SegmentInfo info, InvertedLists lists) {
        return new SealedSegment(folder.create(name(info, LISTS), out -> SealedSegment.write(out, lists)));
    }

    public void delete(SegmentInfo info) {
        names(info).forEach(folder::delete);
    }

    public void deleteAllBut(List<SegmentInfo> segments) {
        folder.deleteAllBut(segments.stream().flatMap(SegmentFiles::names).collect(Collectors.toSet()));
    }

    private static Stream<String> names(SegmentInfo info) {
        return Stream.of(name(info, IDS), name(info, LISTS));
    }

    /** An id alone is not enough: after an aborted transaction, the next segment takes it again with other content. */
    private static String name(SegmentInfo info, String extension) {
        return "%s-%s-%s-%s-%08x%s"
                .formatted(
                        info.id(),
                        info.firstSequence(),
                        info.endSequence(),
                        info.postings(),
                        info.checksum(),
                        extension);
    }
}
