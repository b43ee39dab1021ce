package dev.cooccur.topology.source;

import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The logical types of Kafka Connect and Debezium for times, which are bare numbers in JSON and in Avro. */
final class ConnectTypes {
    private ConnectTypes() {}

    /** The value in ISO 8601 if the type is a date or a timestamp. Debezium's timestamps have no zone. */
    static Optional<String> asTime(@Nullable String type, long value) {
        return Optional.ofNullable(
                switch (Objects.requireNonNullElse(type, "")) {
                    case "org.apache.kafka.connect.data.Date", "io.debezium.time.Date" ->
                        LocalDate.ofEpochDay(value).toString();
                    case "org.apache.kafka.connect.data.Timestamp" ->
                        Instant.ofEpochMilli(value).toString();
                    case "io.debezium.time.Timestamp" -> local(value, ChronoUnit.MILLIS);
                    case "io.debezium.time.MicroTimestamp" -> local(value, ChronoUnit.MICROS);
                    case "io.debezium.time.NanoTimestamp" -> local(value, ChronoUnit.NANOS);
                    default -> null;
                });
    }

    private static String local(long value, ChronoUnit unit) {
        return Instant.EPOCH.plus(value, unit).toString().replace("Z", "");
    }
}
