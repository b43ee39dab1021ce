package dev.cooccur.stores;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.cooccur.index.Document;
import dev.cooccur.index.StaleSnapshotException;
import dev.cooccur.index.shard.IndexedDocument;
import dev.cooccur.index.shard.Manifest;
import dev.cooccur.index.shard.SegmentPart;
import dev.cooccur.serdes.IndexedDocumentSerde;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Stream;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.processor.TaskId;
import org.apache.kafka.streams.processor.api.MockProcessorContext;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The tables on a real, transactional RocksDB store. */
class ShardStoreTest {
    private static final int PIECE_BYTES = 512 * 1024;

    @TempDir
    Path folder;

    private KeyValueStore<Bytes, byte[]> store;
    private ShardStore tables;

    @BeforeEach
    void open() {
        BoundedRocksDb.load();
        Properties config = new Properties();
        config.put("rocksdb.config.setter", BoundedRocksDb.class);
        config.put("processing.guarantee", "exactly_once_v2");
        config.put("enable.transactional.statestores", true);
        store = ShardStore.builder(Map.of()).withLoggingDisabled().build();
        store.init(new MockProcessorContext<>(config, new TaskId(0, 0), folder.toFile()).getStateStoreContext(), store);
        tables = ShardStore.open(store);
    }

    @AfterEach
    void close() {
        tables.close();
        store.close();
    }

    @Test
    void agreesWithMapsUnderRandomWritesCommitsAndRestarts() {
        long seed = 20;
        Random random = new Random(seed);
        TreeMap<Long, IndexedDocument> documents = new TreeMap<>();
        TreeSet<Long> tombstones = new TreeSet<>();
        TreeSet<Long> segments = new TreeSet<>();
        for (int step = 0; step < 1500; step++) {
            long number = random.nextInt(300);
            switch (random.nextInt(7)) {
                case 0, 1 -> {
                    documents.put(number, document("step " + step));
                    tables.putDocument(number, documents.get(number));
                }
                case 2 -> {
                    documents.remove(number);
                    tables.deleteDocument(number);
                }
                case 3 ->
                    toggle(tombstones, number, () -> tables.putTombstone(number), () -> tables.deleteTombstone(number));
                case 4 -> toggle(segments, number, () -> putChunks(number), () -> tables.deleteSegment(number));
                case 5 -> store.commit(Map.of());
                default -> {
                    if (random.nextInt(50) == 0) {
                        restart();
                    }
                }
            }
            Map<Long, IndexedDocument> scanned = new TreeMap<>();
            tables.forEachDocument(number, number + 40, (document, sequence) -> scanned.put(sequence, document));
            List<Long> numbers = new ArrayList<>();
            tables.forEachTombstone(numbers::add);
            tables.forEachSegment(numbers::add);

            String where = "seed " + seed + ", step " + step;
            assertThat(scanned).as(where).isEqualTo(documents.subMap(number, number + 40));
            assertThat(numbers)
                    .as(where)
                    .isEqualTo(Stream.concat(tombstones.stream(), segments.stream())
                            .toList());
            assertThat(tables.document(number)).as(where).isEqualTo(documents.get(number));
            assertThat(tables.chunk(number, SegmentPart.MATRIX, 1))
                    .as(where)
                    .isEqualTo(segments.contains(number) ? new byte[] {(byte) number} : null);
        }
    }

    @Test
    void keysAreThoseOfFormatOne() {
        tables.putChunk(7, SegmentPart.POSTINGS, 2, new byte[1]);
        tables.putDocument(258, document("x".repeat(PIECE_BYTES)));
        tables.putManifest(Manifest.EMPTY);
        tables.putTombstone(1);

        assertThat(keys())
                .containsExactly(
                        "6300000000000000077000000002",
                        "640000000000000102",
                        "6b00000000000000077000000002",
                        "6d",
                        "6f000000000000010200000001",
                        "740000000000000001",
                        "76");
    }

    @Test
    void cutsLongDocumentsIntoPiecesAndDeletesThemAll() {
        int overhead = new IndexedDocumentSerde().encode(document("x".repeat(PIECE_BYTES))).length - PIECE_BYTES;
        List<IndexedDocument> documents = Stream.of(
                        PIECE_BYTES - 1, PIECE_BYTES, PIECE_BYTES + 1, 2 * PIECE_BYTES, 3_000_000)
                .map(bytes -> document("x".repeat(bytes - overhead)))
                .toList();
        for (int i = 0; i < documents.size(); i++) {
            tables.putDocument(i, documents.get(i));
        }
        restart();

        for (int i = 0; i < documents.size(); i++) {
            assertThat(documents.get(i).equals(tables.document(i)))
                    .as("document %d", i)
                    .isTrue();
            tables.deleteDocument(i);
        }
        assertThat(keys()).containsExactly("76");
    }

    @Test
    void otherThreadsSeeUncommittedWritesUntilTheTablesClose() throws InterruptedException {
        IndexedDocument uncommitted = document("uncommitted");
        tables.putDocument(0, uncommitted);
        CountDownLatch reading = new CountDownLatch(1000);
        CompletableFuture<Throwable> reader = CompletableFuture.supplyAsync(() -> catchThrowable(() -> {
            while (uncommitted.equals(tables.document(0))) {
                reading.countDown();
            }
        }));
        var unused = reader.whenComplete((result, failure) -> {
            while (reading.getCount() > 0) {
                reading.countDown();
            }
        });
        reading.await();
        close();

        assertThat(reader.join()).isInstanceOf(StaleSnapshotException.class);
        open();
        assertThat(tables.document(0)).isNull();
    }

    @Test
    void damageIsAnErrorAndNeverAShorterScan() throws IOException {
        for (int i = 0; i < 5000; i++) {
            tables.putDocument(i, document("document " + i));
        }
        store.commit(Map.of());
        close();
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.filter(path ->
                            path.toString().endsWith(".sst") && path.toFile().length() > 10_000)
                    .toList()) {
                byte[] bytes = Files.readAllBytes(file);
                bytes[bytes.length / 2] ^= 1;
                Files.write(file, bytes);
            }
        }
        open();

        assertThatThrownBy(() -> tables.forEachDocument(0, 5000, (document, sequence) -> {}))
                .isInstanceOf(DamagedStoreException.class);
        assertThatThrownBy(() -> {
                    for (int i = 0; i < 5000; i++) {
                        tables.document(i);
                    }
                })
                .isInstanceOf(StaleSnapshotException.class);
        assertThatThrownBy(tables::checkHealth).matches(DamagedStoreException::isCauseOf);
    }

    @Test
    void refusesALaterFormat() {
        store.put(Table.VERSION.key(), new byte[] {0, 0, 0, 2});

        assertThatThrownBy(() -> ShardStore.open(store))
                .isInstanceOf(UnknownFormatException.class)
                .hasMessageContaining("has format 2");
    }

    private void restart() {
        store.commit(Map.of());
        close();
        open();
    }

    private void putChunks(long segment) {
        tables.putChunk(segment, SegmentPart.IDS, 0, new byte[0]);
        tables.putChunk(segment, SegmentPart.MATRIX, 1, new byte[] {(byte) segment});
    }

    private static void toggle(Set<Long> set, long number, Runnable add, Runnable remove) {
        if (set.remove(number)) {
            remove.run();
        } else {
            set.add(number);
            add.run();
        }
    }

    private List<String> keys() {
        List<String> keys = new ArrayList<>();
        try (KeyValueIterator<Bytes, byte[]> all = store.all()) {
            all.forEachRemaining(entry -> keys.add(HexFormat.of().formatHex(entry.key.get())));
        }
        return keys;
    }

    private static IndexedDocument document(String text) {
        return new IndexedDocument(new Document("id", 0, text, List.of(), Map.of()), List.of("term"));
    }
}
