package dev.cooccur.index;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The rules that every document obeys, however it arrives, and the bounds on input. Sizes are bytes of UTF-8. */
public final class Limits {
    /** Id, text, terms and fields together. Some 60,000 words, and well inside the 1 MiB of a Kafka record. */
    public static final int MAX_DOCUMENT_BYTES = 384 << 10;

    public static final int MAX_ID_BYTES = 512;

    /** One of {@code terms}, a field's name or a field's value. */
    public static final int MAX_TERM_BYTES = 1024;

    /** The {@code terms} and field values of one document. */
    public static final int MAX_TERMS = 10_000;

    /** A row as written, with its escapes and the columns that are not used. */
    public static final int MAX_ROW_BYTES = 4 << 20;

    /** A table's columns, or the distinct key paths of one JSON document. */
    public static final int MAX_COLUMNS = 16_384;

    public static final int MAX_NESTING = 64;

    /** A request's body, after decompression. */
    public static final long MAX_REQUEST_BYTES = 256L << 20;

    /** A request with more is given up: it has the wrong options or format, and reading on would only hold a thread. */
    public static final int MAX_REJECTIONS_IN_REQUEST = 100_000;

    private static final long MAX_MILLIS_AHEAD = Duration.ofDays(1).toMillis();
    private static final long EARLIEST = Instant.parse("-9999-01-01T00:00:00Z").toEpochMilli();

    private Limits() {}

    /** Throws {@link InvalidDocumentException} unless the document may be indexed at the time {@code now}. */
    public static void check(Document document, long now) {
        checkId(document.id());
        checkTime(document.time(), now);
        String text = document.text();
        long bytes = (long) utf8Length(document.id()) + (text == null ? 0 : utf8Length(text));
        int terms = document.terms().size();
        for (String term : document.terms()) {
            bytes += checkedLength("the term", term);
        }
        for (Map.Entry<String, List<String>> field : document.fields().entrySet()) {
            if (field.getKey().isBlank()) {
                throw new InvalidDocumentException("a field has no name");
            }
            bytes += checkedLength("the field name", field.getKey());
            terms += field.getValue().size();
            for (String value : field.getValue()) {
                bytes += checkedLength("the field value", value);
            }
        }
        if (terms == 0 && (text == null || text.isBlank())) {
            throw new InvalidDocumentException("the document is empty: it needs one of text, terms and fields");
        }
        if (terms > MAX_TERMS) {
            throw over("the document has %,d terms and field values; the limit is %,d", terms, MAX_TERMS);
        }
        if (bytes > MAX_DOCUMENT_BYTES) {
            throw over("the document has %,d bytes; the limit is %,d", bytes, MAX_DOCUMENT_BYTES);
        }
    }

    /** Throws {@link InvalidDocumentException} unless a document may have this id. */
    public static void checkId(String id) {
        if (id.isBlank()) {
            throw new InvalidDocumentException("the id is empty");
        }
        if (utf8Length(id) > MAX_ID_BYTES) {
            throw new InvalidDocumentException(
                    "the id " + Excerpt.of(id) + " is longer than the limit of " + MAX_ID_BYTES + " bytes");
        }
        for (int i = 0; i < id.length(); i++) {
            char c = id.charAt(i);
            // Half a surrogate pair has no UTF-8 form, so two such ids could become one key.
            if (Character.isISOControl(c)
                    || (Character.isSurrogate(c) && !UTF_8.newEncoder().canEncode(id))) {
                throw new InvalidDocumentException(
                        "the id " + Excerpt.of(id) + " holds a control character or broken Unicode");
            }
        }
    }

    private static void checkTime(long time, long now) {
        if (time > now + MAX_MILLIS_AHEAD) {
            throw new InvalidDocumentException(
                    "the time " + Times.format(time) + " is more than a day ahead of the clock");
        }
        if (time < EARLIEST) {
            throw new InvalidDocumentException("the time " + Times.format(time) + " is before the year -9999");
        }
    }

    private static int checkedLength(String what, String term) {
        int bytes = utf8Length(term);
        if (bytes > MAX_TERM_BYTES) {
            throw new InvalidDocumentException(
                    what + " " + Excerpt.of(term) + " has " + bytes + " bytes; the limit is " + MAX_TERM_BYTES);
        }
        return bytes;
    }

    private static InvalidDocumentException over(String template, long actual, long limit) {
        return new InvalidDocumentException(String.format(Locale.ROOT, template, actual, limit));
    }

    private static int utf8Length(String text) {
        int bytes = text.length();
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c >= 0x80) {
                bytes += c < 0x800 || Character.isSurrogate(c) ? 1 : 2;
            }
        }
        return bytes;
    }
}
