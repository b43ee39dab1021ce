package dev.cooccur.stores;

import static dev.cooccur.index.format.DocumentAddress.block;
import static dev.cooccur.index.format.DocumentAddress.sequence;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.github.luben.zstd.Zstd;
import dev.cooccur.index.Document;
import dev.cooccur.index.StaleSnapshotException;
import dev.cooccur.index.format.DocumentAddress;
import dev.cooccur.index.format.Manifest;
import dev.cooccur.index.format.SegmentPart;
import dev.cooccur.serdes.IndexedDocument;
import dev.cooccur.serdes.IndexedDocumentSerde;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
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
import java.util.function.LongPredicate;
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
    private Transaction transaction = Transaction.COMMITTED;

    @BeforeEach
    void open() {
        BoundedRocksDb.load();
        Properties config = new Properties();
        config.put("rocksdb.config.setter", BoundedRocksDb.class);
        config.put("processing.guarantee", "exactly_once_v2");
        config.put("enable.transactional.statestores", true);
        store = ShardStore.builder(Map.of(), () -> transaction)
                .withLoggingDisabled()
                .build();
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
        TreeMap<Long, Document> byAddress = new TreeMap<>();
        TreeSet<Long> tombstones = new TreeSet<>();
        TreeSet<Long> segments = new TreeSet<>();
        List<Long> addresses = new ArrayList<>(List.of(tables.putDocument(0, document("first"))));
        byAddress.put(addresses.get(0), document("first"));
        for (int step = 0; step < 600; step++) {
            long number = random.nextInt(300);
            long address = addresses.get(random.nextInt(addresses.size()));
            switch (random.nextInt(7)) {
                case 0, 1 -> {
                    for (int left = random.nextInt(10) == 0 ? 300 : 3; left > 0; left--) {
                        Document document = document("x".repeat(random.nextInt(500) == 0 ? 20_000 : 1) + step);
                        addresses.add(tables.putDocument(addresses.size(), document));
                        byAddress.put(addresses.get(addresses.size() - 1), document);
                    }
                    assertThat(tables.document(byAddress.lastKey()))
                            .isEqualTo(byAddress.lastEntry().getValue());
                }
                case 2 -> {
                    LongPredicate chosen = sequence -> sequence % 3 != number % 4;
                    tables.deleteDocuments(block(address), chosen);
                    byAddress
                            .keySet()
                            .removeIf(other -> block(other) == block(address) && chosen.test(sequence(other)));
                }
                case 3 ->
                    toggle(tombstones, number, () -> tables.putTombstone(number), () -> tables.deleteTombstone(number));
                case 4 -> toggle(segments, number, () -> putChunks(number), () -> tables.deleteSegment(number));
                case 5 -> store.commit(Map.of());
                default -> {
                    if (random.nextInt(20) == 0) {
                        restart();
                    }
                }
            }
            Map<Long, Document> scanned = new TreeMap<>();
            long end = sequence(address) + 40;
            tables.forEachDocument(sequence(address), end, (document, at) -> scanned.put(at, document));
            List<Long> numbers = new ArrayList<>();
            tables.forEachTombstone(number, 300, numbers::add);
            tables.forEachSegment(numbers::add);

            String where = "seed " + seed + ", step " + step;
            assertThat(scanned).as(where).isEqualTo(byAddress.subMap(address, DocumentAddress.of(end, end)));
            assertThat(numbers)
                    .as(where)
                    .isEqualTo(Stream.concat(tombstones.tailSet(number).stream(), segments.stream())
                            .toList());
            assertThat(tables.document(address)).as(where).isEqualTo(byAddress.get(address));
            assertThat(tables.chunk(number, SegmentPart.TIMES, 1))
                    .as(where)
                    .isEqualTo(segments.contains(number) ? new byte[] {(byte) number} : null);
        }
    }

    @Test
    void commitsOnlyWhatKafkaHasCommitted() {
        transaction = new Transaction();
        tables.putTombstone(1);
        assertThatThrownBy(() -> store.commit(Map.of())).hasMessageContaining("Kafka did not commit");
        transaction.end(Transaction.State.COMMITTED);
        transaction = new Transaction();
        store.commit(Map.of());

        tables.putTombstone(2);
        transaction.end(Transaction.State.ABORTED);
        transaction = Transaction.COMMITTED;

        assertThatThrownBy(() -> tables.putTombstone(3)).hasMessageContaining("Kafka did not commit");
        assertThatThrownBy(() -> store.commit(Map.of())).hasMessageContaining("Kafka did not commit");
        close();
        open();
        assertThat(keys()).containsExactly("740000000000000001", "76");
    }

    @Test
    void keysAndBlocksAreAsDocumented() {
        tables.putChunk(7, SegmentPart.POSTINGS, 2, new byte[1]);
        tables.putDocument(258, document("a"));
        tables.putDocument(259, document("b"));
        tables.flush();
        tables.putManifest(Manifest.EMPTY);
        tables.putTombstone(1);
        byte[] block = store.get(Table.DOCUMENTS.key(258));

        assertThat(keys())
                .containsExactly(
                        "6300000000000000077000000002",
                        "640000000000000102",
                        "6b00000000000000077000000002",
                        "6d",
                        "740000000000000001",
                        "76");
        byte[] columns = Arrays.copyOfRange(block, 3, 3 + block[2]);
        byte[] texts = Arrays.copyOfRange(block, 5 + block[2], block.length);
        assertThat(block[0]).isEqualTo((byte) 3);
        assertThat(HexFormat.of().formatHex(Zstd.decompress(columns, block[1])))
                .isEqualTo("02" + "0000" + "00026964" + "0200" + "0000" + "0202" + "00000000");
        assertThat(Zstd.decompress(texts, block[3 + block[2]])).asString().isEqualTo("ab");
    }

    @Test
    void readsAndDeletesTheLongDocumentsOfFormatOne() {
        IndexedDocumentSerde serde = new IndexedDocumentSerde();
        int overhead =
                serde.encode(new IndexedDocument(document("x".repeat(PIECE_BYTES)), List.of())).length - PIECE_BYTES;
        for (int length : new int[] {PIECE_BYTES - 1, PIECE_BYTES, PIECE_BYTES + 1, 2 * PIECE_BYTES, 3_000_000}) {
            Document document = document("x".repeat(length - overhead));
            byte[] bytes = serde.encode(new IndexedDocument(document, List.of()));
            for (int piece = 0; piece * PIECE_BYTES <= bytes.length; piece++) {
                store.put(
                        piece == 0 ? Table.DOCUMENTS.key(5) : Table.OVERFLOW.key(5, piece),
                        Arrays.copyOfRange(
                                bytes, piece * PIECE_BYTES, Math.min(bytes.length, (piece + 1) * PIECE_BYTES)));
            }

            assertThat(document.equals(tables.document(DocumentAddress.of(5, 5))))
                    .as("%d bytes", length)
                    .isTrue();
            tables.deleteDocuments(5, sequence -> true);
            assertThat(keys()).containsExactly("76");
        }
    }

    @Test
    void otherThreadsSeeUncommittedWritesUntilTheTablesClose() throws InterruptedException {
        Document uncommitted = document("uncommitted");
        tables.putDocument(0, uncommitted);
        tables.flush();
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
            tables.flush();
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
                        tables.document(DocumentAddress.of(i, i));
                    }
                })
                .isInstanceOf(StaleSnapshotException.class);
        assertThatThrownBy(tables::checkHealth).matches(DamagedStoreException::isCauseOf);
    }

    @Test
    void refusesALaterFormat() {
        store.put(Table.VERSION.key(), new byte[] {0, 0, 0, 3});

        assertThatThrownBy(() -> ShardStore.open(store))
                .isInstanceOf(UnknownFormatException.class)
                .hasMessageContaining("has format 3");
    }

    @Test
    void marksAStoreOfFormatOneSoThatItsReleaseRefusesIt() {
        store.put(Table.VERSION.key(), new byte[] {0, 0, 0, 1});

        ShardStore.open(store).close();

        assertThat(store.get(Table.VERSION.key())).containsExactly(0, 0, 0, 2);
    }

    private void restart() {
        store.commit(Map.of());
        close();
        open();
    }

    private void putChunks(long segment) {
        tables.putChunk(segment, SegmentPart.IDS, 0, new byte[0]);
        tables.putChunk(segment, SegmentPart.TIMES, 1, new byte[] {(byte) segment});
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

    private static Document document(String text) {
        return new Document("id", 0, text, List.of(), Map.of());
    }
}
