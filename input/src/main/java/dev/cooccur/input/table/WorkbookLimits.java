package dev.cooccur.input.table;

import dev.cooccur.index.Excerpt;
import dev.cooccur.index.Limits;
import dev.cooccur.input.bytes.ByteBudget;
import dev.cooccur.input.bytes.InputTooLargeException;
import dev.cooccur.input.bytes.UnreadableInputException;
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

    /** What a workbook has. Its styles tell dates from numbers. */
    record Contents(boolean hasStyles, boolean hasIsoDates) {}

    private boolean hasIsoDates;

    private WorkbookLimits() {}

    /** Whether the library leaves this part unread, so that its size does not matter. */
    static boolean isUnread(String part) {
        return part.matches("(?i).*/(media|embeddings|pivotcache|drawings)/.*|.*calcchain.xml");
    }

    static Contents check(Path file, ByteBudget budget) throws IOException {
        // As Java strings, short shared strings take up to three times the bytes of their XML.
        long heldBudget = Runtime.getRuntime().maxMemory() / 8;
        WorkbookLimits limits = new WorkbookLimits();
        boolean styled = false;
        try (ZipFile zip = new ZipFile(file.toFile())) {

            for (ZipEntry entry : Collections.list(zip.entries())) {
                String name = entry.getName().toLowerCase(Locale.ROOT);
                styled |= name.endsWith("styles.xml");
                if (isUnread(name)) {
                    continue;
                }
                boolean sheet = name.contains("worksheets/");
                try (InputStream part = zip.getInputStream(entry)) {
                    long size = limits.measure(
                            part, sheet, Math.min(sheet ? Long.MAX_VALUE : heldBudget, budget.remaining()), name);
                    budget.spend(size);
                    heldBudget -= sheet ? 0 : size;
                }
            }
        } catch (ZipException e) {
            throw new UnreadableInputException("the workbook is damaged or cut short: " + e.getMessage(), e);
        }
        return new Contents(styled, limits.hasIsoDates);
    }

    private long measure(InputStream part, boolean sheet, long budget, String name) throws IOException {
        byte[] buffer = new byte[1 << 16];
        long size = 0;
        long rowStart = 0;
        int matched = 0;
        int typeMatched = 0;
        for (int count = part.read(buffer); count >= 0; count = part.read(buffer)) {
            for (int i = 0; sheet && i < count; i++) {
                typeMatched = buffer[i] == IsoDateCells.TYPE[typeMatched] ? typeMatched + 1 : buffer[i] == ' ' ? 1 : 0;
                if (typeMatched == IsoDateCells.TYPE.length) {
                    hasIsoDates = true;
                    typeMatched = 0;
                }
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
