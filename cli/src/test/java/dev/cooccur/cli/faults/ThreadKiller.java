package dev.cooccur.cli.faults;

import java.io.File;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerInterceptor;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;

/** Kills a stream thread each time a file appears. It throws an Error, since Kafka swallows an interceptor's exceptions. */
public final class ThreadKiller implements ConsumerInterceptor<byte[], byte[]> {
    static final String TRIGGER = "thread.killer.file";

    private File trigger;

    @Override
    public void configure(Map<String, ?> config) {
        trigger = new File(config.get(TRIGGER).toString());
    }

    @Override
    public ConsumerRecords<byte[], byte[]> onConsume(ConsumerRecords<byte[], byte[]> records) {
        if (trigger.delete()) {
            throw new InternalError("killed by a test");
        }
        return records;
    }

    @Override
    public void onCommit(Map<TopicPartition, OffsetAndMetadata> offsets) {}

    @Override
    public void close() {}
}
