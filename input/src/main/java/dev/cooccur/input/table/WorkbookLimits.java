package dev.cooccur.input.table;

import dev.cooccur.index.Excerpt;
import dev.cooccur.index.Limits;
import dev.cooccur.input.bytes.InputTooLargeException;
import dev.cooccur.input.bytes.UnreadableInputException;
import dev.cooccur.input.options.ReadOptions;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Locale;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;

/**
 * Refuses a workbook that would not fit the heap, before the library opens it. Sheets are streamed, but a row and all
 * other parts (above all the shared strings) are held whole. Sizes are measured by unpacking, since an archive can lie.
 */
final class WorkbookLimits {
    private static final byte[] ROW_END = {'r', 'o', 'w', '>'};

    private WorkbookLimits() {}

    /** Returns whether the workbook has styles, which tell dates from numbers. */
    static boolean check(Path file, ReadOptions options) throws IOException {
        // As Java strings, short shared strings take up to three times the bytes of their XML.
        long heldBudget = Runtime.getRuntime().maxMemory() / 8;
        long totalBudget = options.request() ? Limits.MAX_REQUEST_BYTES : Long.MAX_VALUE;
        boolean styled = false;
        try (ZipFile zip = new ZipFile(file.toFile())) {
            if (zip.stream()
                    .noneMatch(entry -> entry.getName().toLowerCase(Locale.ROOT).endsWith("workbook.xml"))) {
                throw new UnreadableInputException(
                        "this is a zip archive but no Excel workbook; unpack it, or save it as .xlsx or CSV");
            }
            for (ZipEntry entry : Collections.list(zip.entries())) {
                String name = entry.getName().toLowerCase(Locale.ROOT);
                styled |= name.endsWith("styles.xml");
                if (name.matches(".*/(media|embeddings|pivotcache|drawings)/.*|.*calcchain.xml")) {
                    continue;
                }
                boolean sheet = name.contains("worksheets/");
                try (InputStream part = zip.getInputStream(entry)) {
                    long size = measure(part, sheet, sheet ? totalBudget : Math.min(heldBudget, totalBudget), name);
                    totalBudget -= size;
                    heldBudget -= sheet ? 0 : size;
                }
            }
        } catch (ZipException e) {
            throw new UnreadableInputException("the workbook is damaged or cut short: " + e.getMessage(), e);
        }
        return styled;
    }

    private static long measure(InputStream part, boolean sheet, long budget, String name) throws IOException {
        byte[] buffer = new byte[1 << 16];
        long size = 0;
        long rowStart = 0;
        int matched = 0;
        for (int count = part.read(buffer); count >= 0; count = part.read(buffer)) {
            for (int i = 0; sheet && i < count; i++) {
                matched = buffer[i] == ROW_END[matched] ? matched + 1 : 0;
                if (matched == ROW_END.length) {
                    matched = 0;
                    rowStart = size + i;
                }
            }
            size += count;
            if (size > budget) {
                throw new InputTooLargeException(
                        "the workbook's part " + Excerpt.of(name) + " unpacks to more than the " + (budget >> 20)
                                + " MiB that are allowed here; save the sheet as CSV");
            }
            // Twice a row's limit leaves room for the lists of links and merged cells after the last row.
            if (sheet && size - rowStart > 2L * Limits.MAX_ROW_BYTES) {
                throw new InputTooLargeException("a row in the workbook's part " + Excerpt.of(name)
                        + " is longer than the limit of " + (Limits.MAX_ROW_BYTES >> 20) + " MiB");
            }
        }
        return size;
    }
}
