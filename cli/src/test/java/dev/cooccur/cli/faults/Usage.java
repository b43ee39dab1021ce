package dev.cooccur.cli.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What processes use, sampled through a run, to show that it levels off. */
final class Usage {
    private static final long MIB = 1 << 20;

    /** With the rise that means nothing: a compaction's output, a pool's connections, a cache that fills. */
    private enum Resource {
        HEAP_BYTES(48 * MIB),
        OPEN_FILES(60),
        THREADS(30),
        STATE_BYTES(64 * MIB),
        KAFKA_BYTES(64 * MIB);

        private final long slack;

        Resource(long slack) {
            this.slack = slack;
        }
    }

    private final Map<Resource, List<Long>> samples = new EnumMap<>(Resource.class);

    void sample(Node instance, Node broker) throws IOException, InterruptedException {
        instance.collectGarbage();
        note(Resource.HEAP_BYTES, (long) instance.metric("jvm_memory_used_bytes{area=\"heap\""));
        note(Resource.OPEN_FILES, (long) instance.metric("process_files_open_files"));
        note(Resource.THREADS, (long) instance.metric("jvm_threads_live_threads"));
        note(Resource.STATE_BYTES, bytesOnDisk(instance.data.resolve("state").toFile()));
        note(Resource.KAFKA_BYTES, bytesOnDisk(broker.data.resolve("kafka").toFile()));
    }

    /** The last third of the samples may exceed the earlier ones by a quarter and the slack. */
    void assertLevel() {
        samples.forEach((resource, values) -> {
            int lastThird = Math.max(1, values.size() * 2 / 3);
            long earlier = Collections.max(values.subList(0, lastThird));
            assertThat(values.subList(lastThird, values.size()))
                    .as("%s over %s", resource, values)
                    .allMatch(value -> value <= earlier + earlier / 4 + resource.slack);
        });
    }

    private void note(Resource resource, long value) {
        samples.computeIfAbsent(resource, first -> new ArrayList<>()).add(value);
    }

    /** Leaves out Kafka's indexes, which are sparse. A file that vanishes meanwhile counts as empty. */
    private static long bytesOnDisk(File file) {
        File[] children = file.listFiles();
        if (children == null) {
            return file.getName().endsWith("index") ? 0 : file.length();
        }
        return Stream.of(children).mapToLong(Usage::bytesOnDisk).sum();
    }

    @Override
    public String toString() {
        return samples.toString();
    }
}
