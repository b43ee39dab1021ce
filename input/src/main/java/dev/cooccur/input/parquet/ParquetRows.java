package dev.cooccur.input.parquet;

import dev.cooccur.index.Excerpt;
import dev.cooccur.index.Limits;
import dev.cooccur.input.bytes.ByteBudget;
import dev.cooccur.input.bytes.InputTooLargeException;
import dev.cooccur.input.bytes.UnreadableInputException;
import dev.cooccur.input.columns.Row;
import dev.cooccur.input.format.RowReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.ColumnChunkMetaData;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.LocalInputFile;
import org.apache.parquet.io.RecordReader;
import org.apache.parquet.schema.MessageType;
import org.jspecify.annotations.Nullable;

/** The records of a Parquet file, one row group in memory at a time. A record's number stands for its line. */
final class ParquetRows implements RowReader {
    /** For a row group as stored, and again for its pages unpacked. */
    private static final long HEAP_BYTES = Runtime.getRuntime().maxMemory() / 4;

    private final ParquetFileReader file;
    private final MessageType schema;
    private final RecordFlattener flattener;
    private final ByteBudget budget;
    private final Iterator<BlockMetaData> groups;
    private @Nullable RecordReader<List<List<String>>> records;
    private long leftInGroup;
    private long number;

    private ParquetRows(ParquetFileReader file, ByteBudget budget) {
        this.file = file;
        this.schema = file.getFileMetaData().getSchema();
        this.flattener = new RecordFlattener(schema);
        this.budget = budget;
        this.groups = file.getRowGroups().stream()
                .filter(group -> group.getRowCount() > 0)
                .iterator();
    }

    static RowReader open(Path path, ByteBudget budget) throws IOException {
        ParquetReadOptions options = ParquetReadOptions.builder(new PlainParquetConfiguration())
                .withCodecFactory(new PageDecompressors(HEAP_BYTES))
                .build();
        ParquetFileReader file = null;
        try {
            file = ParquetFileReader.open(new LocalInputFile(path), options);
            return new ParquetRows(file, budget);
        } catch (IOException | RuntimeException e) {
            if (file != null) {
                file.close();
            }
            throw damaged(e);
        }
    }

    @Override
    public @Nullable Row next() throws IOException {
        try {
            if (leftInGroup == 0 && !nextGroup()) {
                return null;
            }
            leftInGroup--;
            List<List<String>> values = Objects.requireNonNull(records).read();
            // A few bytes of Parquet can stand for millions of equal rows.
            budget.spend(flattener.size());
            number++;
            return flattener.size() > Limits.MAX_ROW_BYTES
                    ? Row.tooLong(number)
                    : new Row(number, flattener.names(), values);
        } catch (UnreadableInputException e) {
            throw e;
        } catch (IOException | RuntimeException e) {
            throw damaged(e);
        }
    }

    private boolean nextGroup() throws IOException {
        if (!groups.hasNext()) {
            return false;
        }
        long stored = groups.next().getColumns().stream()
                .mapToLong(ColumnChunkMetaData::getTotalSize)
                .sum();
        if (stored > HEAP_BYTES) {
            throw new InputTooLargeException("a row group of the Parquet file has " + (stored >> 20)
                    + " MiB, and the limit is " + (HEAP_BYTES >> 20)
                    + " MiB, a quarter of the heap; write the file with smaller row groups");
        }
        PageReadStore pages = file.readNextRowGroup();
        leftInGroup = pages.getRowCount();
        records = new ColumnIOFactory().getColumnIO(schema).getRecordReader(pages, flattener);
        return true;
    }

    private static IOException damaged(Exception e) {
        Throwable cause = e;
        while (cause.getCause() != null && !(cause instanceof UnreadableInputException)) {
            cause = cause.getCause();
        }
        if (cause instanceof UnreadableInputException refusal) {
            return refusal;
        }
        // The library's messages start with the name of a file that may be a temporary copy.
        String reason = Objects.requireNonNullElse(cause.getMessage(), "it ends too soon")
                .replaceFirst("^\\S+ (?=is not)", "it ");
        return new UnreadableInputException("the Parquet file is damaged or cut short: " + Excerpt.of(reason), e);
    }

    @Override
    public String format() {
        return "Parquet";
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
