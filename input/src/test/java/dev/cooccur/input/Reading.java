package dev.cooccur.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cooccur.index.Document;
import dev.cooccur.index.Times;
import dev.cooccur.input.options.ReadOptions;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** All that a reader gave. Options are written as {@code name=value}. */
record Reading(List<Document> documents, List<Entry.Rejected> rejections, long skipped, Understanding understood) {
    static Reading of(DocumentReader reader) throws IOException {
        try (reader) {
            List<Document> documents = new ArrayList<>();
            List<Entry.Rejected> rejections = new ArrayList<>();
            for (Entry entry = reader.next(); entry != null; entry = reader.next()) {
                if (entry instanceof Entry.Accepted accepted) {
                    documents.add(accepted.document());
                } else {
                    rejections.add((Entry.Rejected) entry);
                }
            }
            return new Reading(documents, rejections, reader.skipped(), reader.understanding());
        }
    }

    static Reading upload(String body, String... options) throws IOException {
        return upload(body.getBytes(UTF_8), options);
    }

    static Reading upload(byte[] body, String... options) throws IOException {
        return of(DocumentReader.open(new ByteArrayInputStream(body), ReadOptions.forRequest(parse(options))));
    }

    static Reading file(Path file, String content, String... options) throws IOException {
        return of(DocumentReader.open(Files.writeString(file, content), command(options)));
    }

    static Reading file(Path file, byte[] content, String... options) throws IOException {
        return of(DocumentReader.open(Files.write(file, content), command(options)));
    }

    /** As a user who drops a file on the page: with derived ids, and every check of the result. */
    static Reading drop(String body, String... options) throws IOException {
        return upload(
                body,
                Stream.concat(Stream.of("derive_ids=true"), Stream.of(options)).toArray(String[]::new));
    }

    static byte[] zip(Map<String, byte[]> files) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (ZipOutputStream out = new ZipOutputStream(packed)) {
            for (Map.Entry<String, byte[]> file : files.entrySet()) {
                out.putNextEntry(new ZipEntry(file.getKey()));
                out.write(file.getValue());
            }
        }
        return packed.toByteArray();
    }

    static ReadOptions command(String... options) {
        return ReadOptions.forCommand(parse(options));
    }

    static byte[] gzip(byte[] bytes) throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
            out.write(bytes);
        }
        return packed.toByteArray();
    }

    List<String> texts() {
        return documents.stream().map(Document::text).toList();
    }

    List<String> ids() {
        return documents.stream().map(Document::id).toList();
    }

    List<String> times() {
        return documents.stream().map(document -> Times.format(document.time())).toList();
    }

    /** Each document's fields, as {@code {make=[Saab]}}. */
    List<String> fields() {
        return documents.stream()
                .map(document -> new TreeMap<>(document.fields()).toString())
                .toList();
    }

    String notes() {
        return String.join("\n", understood.notes());
    }

    /** Each rejection as "line: message". */
    List<String> faults() {
        return rejections.stream()
                .map(each -> each.line() + ": " + each.message())
                .toList();
    }

    List<Long> faultLines() {
        return rejections.stream().map(Entry.Rejected::line).toList();
    }

    private static Map<String, List<String>> parse(String... options) {
        Map<String, List<String>> values = new HashMap<>();
        for (String option : options) {
            String[] parts = option.split("=", 2);
            values.computeIfAbsent(parts[0], unused -> new ArrayList<>()).add(parts[1]);
        }
        return values;
    }
}
