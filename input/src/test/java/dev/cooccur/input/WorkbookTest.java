package dev.cooccur.input;

import static dev.cooccur.input.Reading.upload;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.cooccur.input.bytes.InputTooLargeException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.time.LocalDateTime;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;

class WorkbookTest {
    @Test
    void readsTheFirstSheetWithATable() throws IOException {
        Reading read = upload(tickets());
        assertThat(read.ids()).containsExactly("100000000000", "2");
        assertThat(read.texts()).containsExactly("Tür klemmt", "Two\nlines");
        assertThat(read.times()).containsExactly("2023-04-03T19:05:00Z", "2023-11-28T00:00:00Z");
        assertThat(read.faultLines()).containsExactly(7L);
        assertThat(read.understood().format()).isEqualTo("Excel, sheet \"Open\"");
        assertThat(read.understood().notes())
                .anyMatch(note -> note.contains("\"Closed\"") && note.contains("sheet=NAME"));
    }

    @Test
    void readsTheSheetThatIsNamed() throws IOException {
        assertThat(upload(tickets(), "sheet=closed").texts()).containsExactly("Done");
        assertThat(upload(tickets(), "sheet=3").texts()).containsExactly("Done");
        assertThatIOException()
                .isThrownBy(() -> upload(tickets(), "sheet=Old"))
                .withMessageContaining("\"About\", \"Open\", \"Closed\"");
    }

    @Test
    void refusesARowThatWouldFillTheHeap() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            zip.putNextEntry(new ZipEntry("xl/workbook.xml"));
            zip.putNextEntry(new ZipEntry("xl/worksheets/sheet1.xml"));
            zip.write(("<row><c><v>" + "1".repeat(9 << 20)).getBytes(UTF_8));
        }
        assertThatIOException()
                .isThrownBy(() -> upload(bytes.toByteArray()))
                .isInstanceOf(InputTooLargeException.class);
    }

    private static byte[] tickets() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (var book = new org.dhatim.fastexcel.Workbook(bytes, "test", "1.0")) {
            book.newWorksheet("About").value(0, 0, "Exported on Monday");
            Worksheet open = book.newWorksheet("Open");
            open.value(0, 1, "Open tickets");
            open.value(2, 1, "ID");
            open.value(2, 2, "Created");
            open.value(2, 3, "Description");
            open.value(3, 1, 1e11);
            open.value(3, 2, LocalDateTime.of(2023, 4, 3, 19, 5));
            open.style(3, 2).format("dd/mm/yyyy hh:mm").set();
            open.value(3, 3, "Tür klemmt");
            open.value(5, 1, 2.0);
            open.value(5, 2, "28.11.2023");
            open.value(5, 3, "Two\nlines");
            open.value(6, 1, "Total");
            Worksheet closed = book.newWorksheet("Closed");
            closed.value(0, 0, "text");
            closed.value(1, 0, "Done");
        }
        return bytes.toByteArray();
    }
}
