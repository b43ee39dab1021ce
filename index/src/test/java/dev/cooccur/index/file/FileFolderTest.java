package dev.cooccur.index.file;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FileFolderTest {
    private static final long MINUTE = 60_000;

    private final Mappings mappings = new Mappings();

    @TempDir
    Path path;

    @Test
    void numbersOfEveryWidthComeBack() {
        FileFolder folder = new FileFolder(path, mappings);
        long[] values = new Random(1).longs(100).toArray();
        folder.create("packed", out -> {
            for (int shift = 0; shift < Long.SIZE; shift++) {
                int dropped = shift;
                PackedArray.write(out, values.length, i -> values[i] >>> dropped);
            }
        });

        FileInput in = folder.open("packed");
        for (int shift = 0; shift < Long.SIZE; shift++) {
            int dropped = shift;
            assertThat(IntStream.range(0, values.length)
                            .mapToLong(new PackedArray(in)::getLong)
                            .toArray())
                    .isEqualTo(Arrays.stream(values)
                            .map(value -> value >>> dropped)
                            .toArray());
        }
    }

    @Test
    void aFileWithAnyByteChangedOrCutShortAnywhereIsNotOpened() throws IOException {
        FileFolder folder = new FileFolder(path, mappings);
        folder.create("whole", out -> PackedArray.write(out, 20, i -> i));
        byte[] whole = Files.readAllBytes(path.resolve("whole"));

        for (int i = 0; i < whole.length; i++) {
            byte[] changed = whole.clone();
            changed[i] ^= 4;
            Files.write(path.resolve("changed" + i), changed);
            Files.write(path.resolve("cut" + i), Arrays.copyOf(whole, i));

            assertThat(folder.open("changed" + i)).isNull();
            assertThat(folder.open("cut" + i)).isNull();
        }
        assertThat(folder.open("missing")).isNull();
        assertThat(folder.open("whole")).isNotNull();
    }

    @Test
    void aDeletedFileStaysReadableAndAsksForACollectionOnceItLingers() {
        FileFolder folder = new FileFolder(path, mappings);
        PackedArray held = new PackedArray(folder.create("large", out -> PackedArray.write(out, 3 << 20, i -> -i)));
        assertThat(mappings.mappedBytes()).isGreaterThan(24 << 20);
        assertThat(mappings.needsCollection(0)).isFalse();

        folder.delete("large");

        assertThat(path).isEmptyDirectory();
        assertThat(mappings.mappedBytes()).isZero();
        assertThat(mappings.needsCollection(MINUTE)).isFalse();
        assertThat(mappings.needsCollection(MINUTE + 1)).isFalse();
        assertThat(mappings.needsCollection(2 * MINUTE)).isTrue();
        assertThat(held.getLong(2 << 20)).isEqualTo(-(2 << 20));
    }
}
