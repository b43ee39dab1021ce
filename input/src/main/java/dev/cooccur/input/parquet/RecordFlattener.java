package dev.cooccur.input.parquet;

import dev.cooccur.index.Limits;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.Converter;
import org.apache.parquet.io.api.GroupConverter;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.apache.parquet.io.api.RecordMaterializer;
import org.apache.parquet.schema.GroupType;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;

/** Gives each record as the values of its leaf columns, written as text. A leaf is named by its path, as in JSON. */
final class RecordFlattener extends RecordMaterializer<List<List<String>>> {
    /** The Julian day of 1 January 1970. */
    private static final long EPOCH_DAY = 2_440_588;

    private final List<String> names = new ArrayList<>();
    private final GroupConverter root;
    private List<List<String>> values = List.of();
    private long size;

    RecordFlattener(MessageType schema) {
        root = new Group(schema, "", 0, true);
    }

    List<String> names() {
        return names;
    }

    /** The characters of the last record, with one more for each value. Past a row's limit, values are dropped. */
    long size() {
        return size;
    }

    @Override
    public List<List<String>> getCurrentRecord() {
        return values;
    }

    @Override
    public GroupConverter getRootConverter() {
        return root;
    }

    private final class Group extends GroupConverter {
        private final List<Converter> children = new ArrayList<>();
        private final boolean isRoot;

        /** A list has two levels of its own, {@code list} and {@code element}, which are {@code hidden} in paths. */
        Group(GroupType type, String path, int hidden, boolean isRoot) {
            this.isRoot = isRoot;
            int levels = type.getLogicalTypeAnnotation() instanceof LogicalTypeAnnotation.ListLogicalTypeAnnotation
                    ? 2
                    : hidden;
            for (Type field : type.getFields()) {
                String inner = levels > 0 && type.getFieldCount() == 1
                        ? path
                        : path.isEmpty() ? field.getName() : path + "." + field.getName();
                children.add(
                        field.isPrimitive()
                                ? new Leaf(field.asPrimitiveType(), inner)
                                : new Group(field.asGroupType(), inner, levels - 1, false));
            }
        }

        @Override
        public Converter getConverter(int field) {
            return children.get(field);
        }

        @Override
        public void start() {
            if (isRoot) {
                values = names.stream()
                        .<List<String>>map(name -> new ArrayList<>(1))
                        .toList();
                size = names.size();
            }
        }

        @Override
        public void end() {}
    }

    private final class Leaf extends PrimitiveConverter {
        private final PrimitiveType type;
        private final @Nullable LogicalTypeAnnotation meaning;
        private final int column;

        Leaf(PrimitiveType type, String path) {
            this.type = type;
            this.meaning = type.getLogicalTypeAnnotation();
            this.column = names.size();
            names.add(path);
        }

        @Override
        public void addBinary(Binary value) {
            if (type.getPrimitiveTypeName() == PrimitiveType.PrimitiveTypeName.INT96) {
                ByteBuffer bytes = value.toByteBuffer().order(ByteOrder.LITTLE_ENDIAN);
                long nanos = bytes.getLong();
                add(Instant.EPOCH
                        .plus(Duration.ofDays(bytes.getInt() - EPOCH_DAY).plusNanos(nanos))
                        .toString());
            } else if (meaning instanceof LogicalTypeAnnotation.DecimalLogicalTypeAnnotation
                    || meaning instanceof LogicalTypeAnnotation.UUIDLogicalTypeAnnotation) {
                add(type.stringifier().stringify(value));
            } else {
                // Bytes that are not marked as a string may be a picture.
                String text = value.toStringUsingUTF8();
                add(meaning == null && text.indexOf('\ufffd') >= 0 ? "" : text);
            }
        }

        @Override
        public void addLong(long value) {
            if (meaning instanceof LogicalTypeAnnotation.TimestampLogicalTypeAnnotation timestamp) {
                Instant time = Instant.EPOCH.plus(
                        value, ChronoUnit.valueOf(timestamp.getUnit().name()));
                add(
                        timestamp.isAdjustedToUTC()
                                ? time.toString()
                                : LocalDateTime.ofInstant(time, ZoneOffset.UTC).toString());
            } else {
                add(type.stringifier().stringify(value));
            }
        }

        @Override
        public void addInt(int value) {
            add(
                    meaning instanceof LogicalTypeAnnotation.DateLogicalTypeAnnotation
                            ? LocalDate.ofEpochDay(value).toString()
                            : type.stringifier().stringify(value));
        }

        /** pandas stores whole numbers with gaps as doubles, and the gaps as NaN. */
        @Override
        public void addDouble(double value) {
            if (Double.isFinite(value)) {
                add(BigDecimal.valueOf(value).stripTrailingZeros().toPlainString());
            }
        }

        @Override
        public void addFloat(float value) {
            addDouble(Double.parseDouble(Float.toString(value)));
        }

        @Override
        public void addBoolean(boolean value) {
            add(Boolean.toString(value));
        }

        private void add(String value) {
            size += value.length() + 1;
            if (size <= Limits.MAX_ROW_BYTES) {
                values.get(column).add(value);
            } else if (size > 16L * Limits.MAX_ROW_BYTES) {
                throw new IllegalStateException("a record is far longer than the limit");
            }
        }
    }
}
