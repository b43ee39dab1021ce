package dev.cooccur.input.ids;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Counts the occurrences of each key exactly, in a hash table that moves to a temporary file once it outgrows its share
 * of the heap. A key is 128 bits of a SHA-256 digest. Not thread-safe.
 */
final class Repeats implements Closeable {
    /** A slot is the key and its count; a count of 0 marks a free slot. */
    private static final int SLOT_BYTES = 2 * Long.BYTES + Integer.BYTES;

    private static final int COUNT = 2 * Long.BYTES;
    private static final int FIRST_SLOTS = 1 << 6;

    /** 10 MiB, for 393,216 keys. */
    private static final int HEAP_SLOTS = 1 << 19;

    /** One buffer cannot pass 2 GiB. */
    private static final int SLOTS_IN_BUFFER = 1 << 24;

    private final int heapSlots;
    private Slots slots = Slots.onHeap(FIRST_SLOTS);
    private long keys;

    Repeats() {
        this(HEAP_SLOTS);
    }

    Repeats(int heapSlots) {
        this.heapSlots = heapSlots;
    }

    /** Counts the digest, and returns how often it has occurred, this time included. */
    int add(byte[] digest) throws IOException {
        if (keys * 4 >= slots.capacity * 3) {
            grow();
        }
        ByteBuffer key = ByteBuffer.wrap(digest);
        int count = slots.add(key.getLong(), key.getLong(), 1);
        keys += count == 1 ? 1 : 0;
        return count;
    }

    private void grow() throws IOException {
        long capacity = 2 * slots.capacity;
        Slots larger = capacity <= heapSlots ? Slots.onHeap((int) capacity) : Slots.onDisk(capacity);
        for (ByteBuffer buffer : slots.buffers) {
            for (int at = 0; at < buffer.capacity(); at += SLOT_BYTES) {
                if (buffer.getInt(at + COUNT) != 0) {
                    larger.add(buffer.getLong(at), buffer.getLong(at + Long.BYTES), buffer.getInt(at + COUNT));
                }
            }
        }
        close();
        slots = larger;
    }

    /** Frees the temporary file and forgets every key. */
    @Override
    public void close() throws IOException {
        FileChannel file = slots.file;
        slots = Slots.onHeap(FIRST_SLOTS);
        if (file != null) {
            try (file) {
                file.truncate(0);
            } catch (IOException stillMapped) {
                // Windows cannot shrink a mapped file. Its space comes back when the mapping is collected.
            }
        }
    }

    /** Open addressing with linear probing. The capacity is a power of two. */
    private record Slots(
            long capacity,
            List<ByteBuffer> buffers,
            @Nullable FileChannel file) {
        static Slots onHeap(int capacity) {
            return new Slots(capacity, List.of(ByteBuffer.allocate(capacity * SLOT_BYTES)), null);
        }

        static Slots onDisk(long capacity) throws IOException {
            FileChannel file = FileChannel.open(
                    Files.createTempFile("cooccur", ".ids"),
                    StandardOpenOption.READ,
                    StandardOpenOption.WRITE,
                    StandardOpenOption.DELETE_ON_CLOSE);
            try {
                // Writing the zeros makes a full disk an IOException now, and not a fault at a later write.
                ByteBuffer zeros = ByteBuffer.allocate(1 << 16);
                while (file.position() < capacity * SLOT_BYTES) {
                    file.write(zeros.clear());
                }
                List<ByteBuffer> buffers = new ArrayList<>();
                long size = Math.min(capacity, SLOTS_IN_BUFFER) * SLOT_BYTES;
                for (long start = 0; start < capacity * SLOT_BYTES; start += size) {
                    buffers.add(file.map(FileChannel.MapMode.READ_WRITE, start, size));
                }
                return new Slots(capacity, buffers, file);
            } catch (IOException e) {
                file.close();
                throw new IOException("cannot keep the ids in a temporary file: " + e.getMessage(), e);
            }
        }

        /** The loop ends because a quarter of the slots is always free. */
        int add(long high, long low, int occurrences) {
            for (long slot = low & (capacity - 1); ; slot = (slot + 1) & (capacity - 1)) {
                ByteBuffer buffer = buffers.get((int) (slot / SLOTS_IN_BUFFER));
                int at = (int) (slot % SLOTS_IN_BUFFER) * SLOT_BYTES;
                int count = buffer.getInt(at + COUNT);
                if (count == 0 || (buffer.getLong(at) == high && buffer.getLong(at + Long.BYTES) == low)) {
                    buffer.putLong(at, high).putLong(at + Long.BYTES, low).putInt(at + COUNT, count + occurrences);
                    return count + occurrences;
                }
            }
        }
    }
}
