package dev.cooccur.input.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/**
 * Strict workbooks, and those of some libraries, store a date as ISO 8601 in a cell of the type {@code d}. The workbook
 * library refuses that type, so it gets a copy in which those cells are strings.
 */
final class IsoDateCells {
    static final byte[] TYPE = " t=\"d\"".getBytes(UTF_8);

    private IsoDateCells() {}

    static void copyAsStrings(Path workbook, Path copy) throws IOException {
        try (ZipFile from = new ZipFile(workbook.toFile());
                ZipOutputStream to = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(copy)))) {
            to.setLevel(1);
            for (ZipEntry entry : Collections.list(from.entries())) {
                if (WorkbookLimits.isUnread(entry.getName())) {
                    continue;
                }
                to.putNextEntry(new ZipEntry(entry.getName()));
                try (InputStream part = new BufferedInputStream(from.getInputStream(entry))) {
                    retype(part, new BufferedOutputStream(to));
                }
            }
        }
    }

    private static void retype(InputStream xml, OutputStream out) throws IOException {
        boolean inTag = false;
        int matched = 0;
        for (int next = xml.read(); next >= 0; next = xml.read()) {
            inTag = next == '<' || (inTag && next != '>');
            matched = inTag && next == TYPE[matched] ? matched + 1 : next == TYPE[0] ? 1 : 0;
            // No other value of this attribute starts with a d, so the match need not wait for the closing quote.
            if (matched == TYPE.length - 1) {
                out.write("str".getBytes(UTF_8));
                matched = 0;
            } else {
                out.write(next);
            }
        }
        out.flush();
    }
}
