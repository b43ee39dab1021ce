package dev.cooccur.input;

import static dev.cooccur.input.Reading.upload;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.cooccur.input.bytes.InputTooLargeException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkbookTest {
    @Test
    void readsTheFirstSheetWithATable() throws IOException {
        Reading read = upload(tickets());
        assertThat(read.ids()).containsExactly("100000000000", "2");
        assertThat(read.texts()).containsExactly("Tür klemmt", "Two\nlines");
        assertThat(read.times()).containsExactly("2023-04-03T19:05:00Z", "2023-11-28T00:00:00Z");
        assertThat(read.faults()).isEmpty();
        assertThat(read.skipped()).isEqualTo(1);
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
    void undoesEscapesButKeepsTheIdOfTheRowAsWritten(@TempDir Path folder) throws IOException {
        byte[] book = sheetOf("""
                <row r="1"><c r="A1" t="inlineStr"><is><t>date</t></is></c><c r="B1" t="inlineStr"><is><t>text</t></is></c></row>
                <row r="2"><c r="A2" t="d"><v>2024-03-25T09:15:00</v></c>
                <c r="B2" t="inlineStr"><is><t>one_x000B_two t="d" _x005F_x0041_</t></is></c></row>""");
        Reading read = Reading.file(folder.resolve("a.xlsx"), book);
        assertThat(read.times()).containsExactly("2024-03-25T09:15:00Z");
        assertThat(read.texts()).containsExactly("one\ntwo t=\"d\" _x0041_");
        assertThat(read.ids())
                .isEqualTo(Reading.file(
                                folder.resolve("a.csv"),
                                "date,text\n2024-03-25T09:15:00,one_x000B_two t=\"d\" _x005F_x0041_")
                        .ids());
    }

    /** A workbook whose one sheet has these rows. */
    private static byte[] sheetOf(String rows) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (var book = new org.dhatim.fastexcel.Workbook(bytes, "test", "1.0")) {
            book.newWorksheet("Sheet").value(0, 0, "replaced");
        }
        Map<String, byte[]> parts = new LinkedHashMap<>();
        try (var zip = org.apache.commons.compress.archivers.zip.ZipFile.builder()
                .setByteArray(bytes.toByteArray())
                .get()) {
            for (var entry : Collections.list(zip.getEntries())) {
                parts.put(entry.getName(), zip.getInputStream(entry).readAllBytes());
            }
        }
        parts.put(
                "xl/worksheets/sheet1.xml",
                ("<worksheet><sheetData>" + rows + "</sheetData></worksheet>").getBytes(UTF_8));
        return Reading.zip(parts);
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
