package dev.cooccur.input.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.cooccur.input.bytes.InputBytes;
import dev.cooccur.input.bytes.UnreadableInputException;
import dev.cooccur.input.format.Format;
import dev.cooccur.input.format.Input;
import dev.cooccur.input.format.RowReader;
import java.io.IOException;
import java.util.List;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/** An Excel workbook, which is a zip archive with a part called workbook.xml. */
public final class WorkbookFormat implements Format {
    @Override
    public List<String> names() {
        return List.of("xlsx");
    }

    @Override
    public List<String> extensions() {
        return List.of("xlsx", "xlsm");
    }

    @Override
    public boolean recognises(Input input) throws IOException {
        if (!InputBytes.startsWith(input.bytes().head(), 'P', 'K', 3, 4)) {
            return false;
        }
        try (ZipFile zip = new ZipFile(input.file().toFile(), ISO_8859_1)) {
            return zip.stream().anyMatch(entry -> entry.getName().matches("(?i)(.*/)?workbook\\.xml"));
        } catch (ZipException e) {
            throw new UnreadableInputException(
                    "the zip archive or workbook is damaged or cut short: " + e.getMessage(), e);
        }
    }

    @Override
    public RowReader open(Input input) throws IOException {
        return Workbook.open(input.file(), input.options(), input.budget());
    }
}
