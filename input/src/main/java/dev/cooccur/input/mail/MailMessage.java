package dev.cooccur.input.mail;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cooccur.index.Excerpt;
import dev.cooccur.index.InvalidDocumentException;
import dev.cooccur.index.Limits;
import dev.cooccur.input.bytes.CleanUtf8;
import dev.cooccur.input.columns.Html;
import dev.cooccur.input.columns.Row;
import dev.cooccur.input.time.WrittenTime;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.james.mime4j.MimeException;
import org.apache.james.mime4j.MimeIOException;
import org.apache.james.mime4j.codec.DecodeMonitor;
import org.apache.james.mime4j.codec.DecoderUtil;
import org.apache.james.mime4j.field.DateTimeFieldLenientImpl;
import org.apache.james.mime4j.message.DefaultBodyDescriptorBuilder;
import org.apache.james.mime4j.message.MaximalBodyDescriptor;
import org.apache.james.mime4j.stream.EntityState;
import org.apache.james.mime4j.stream.Field;
import org.apache.james.mime4j.stream.MimeConfig;
import org.apache.james.mime4j.stream.MimeTokenStream;
import org.apache.james.mime4j.stream.RecursionMode;
import org.jspecify.annotations.Nullable;

/** What a document needs of one message: a few headers, and the text that its sender wrote. */
final class MailMessage {
    private static final MimeConfig CONFIG = MimeConfig.custom()
            .setMaxLineLen(-1)
            .setMaxHeaderLen(1 << 20)
            .setMaxContentLen(-1)
            .setMaxNestingDepth(Limits.MAX_NESTING)
            .build();
    private static final Set<String> HEADERS = Set.of("message-id", "date", "from", "to", "subject");
    private static final Pattern REPLY_MARKS =
            Pattern.compile("(?i)^(?:(?:re|fwd?|aw|wg|sv|tr|rv)(?:\\[\\d+])?: *|\\[[\\w.-]{1,30}] +){1,20}");
    private static final Pattern ADDRESS =
            Pattern.compile("([\\w.+'-]{1,64})(?:@| at )([\\w-]{1,63}\\.[\\w.-]{1,200})");

    /** How Gmail, Outlook, Thunderbird, Apple Mail and Yahoo mark what an HTML message quotes. */
    private static final String QUOTED_HTML =
            "blockquote[type=cite], .gmail_quote, .moz-cite-prefix, .yahoo_quoted, #divRplyFwdMsg, #divRplyFwdMsg ~ *";

    private final Map<String, Field> headers = new HashMap<>();
    private final StringBuilder plain = new StringBuilder();
    private final StringBuilder html = new StringBuilder();

    private MailMessage() {}

    /** Throws {@link InvalidDocumentException} if the message is malformed or too long. */
    static MailMessage parse(InputStream in) throws IOException {
        MailMessage message = new MailMessage();
        MimeTokenStream tokens = new MimeTokenStream(CONFIG, DecodeMonitor.SILENT, new DefaultBodyDescriptorBuilder());
        // An attached message is an attachment like any other.
        tokens.setRecursionMode(RecursionMode.M_NO_RECURSE);
        tokens.parse(in);
        try {
            boolean inHeader = true;
            for (EntityState state = tokens.getState(); state != EntityState.T_END_OF_STREAM; state = tokens.next()) {
                inHeader &= state != EntityState.T_END_HEADER;
                if (state == EntityState.T_FIELD
                        && inHeader
                        && HEADERS.contains(tokens.getField().getNameLowerCase())) {
                    message.headers.putIfAbsent(tokens.getField().getNameLowerCase(), tokens.getField());
                } else if (state == EntityState.T_BODY) {
                    message.addPart(tokens);
                }
            }
        } catch (MimeException | MimeIOException e) {
            throw new InvalidDocumentException("the message is malformed: " + e.getMessage(), e);
        }
        return message;
    }

    String id() {
        String written = header("message-id");
        int open = written.indexOf('<');
        int close = written.indexOf('>', open + 1);
        return written.substring(open + 1, close < 0 ? written.length() : close).replaceAll("\\s", "");
    }

    /** The header's date as written if it can be read, or else as the library repairs it, or else {@code fallback}. */
    String date(String fallback) {
        String written = header("date");
        if (WrittenTime.isTime(written)) {
            return written;
        }
        Field field = headers.get("date");
        var repaired = field == null
                ? null
                : DateTimeFieldLenientImpl.PARSER
                        .parse(field, DecodeMonitor.SILENT)
                        .getDate();
        return repaired != null ? repaired.toInstant().toString() : fallback.isEmpty() ? written : fallback;
    }

    /** The first address in a header. Archives of mailing lists write "ann at example.org". */
    String address(String name) {
        Matcher address = ADDRESS.matcher(header(name));
        return address.find() ? address.group(1) + "@" + address.group(2) : header(name);
    }

    String subject() {
        return REPLY_MARKS.matcher(header("subject")).replaceFirst("");
    }

    String body() {
        return QuotedReplies.remove(
                plain.toString().isBlank() ? Html.toText(html.toString(), QUOTED_HTML) : plain.toString());
    }

    private String header(String name) {
        Field field = headers.get(name);
        return field == null
                ? ""
                : DecoderUtil.decodeEncodedWords(field.getBody(), DecodeMonitor.SILENT)
                        .strip();
    }

    private void addPart(MimeTokenStream tokens) throws IOException {
        MaximalBodyDescriptor part = (MaximalBodyDescriptor) tokens.getBodyDescriptor();
        boolean isHtml = part.getMimeType().equals("text/html");
        if ((!isHtml && !part.getMimeType().equals("text/plain"))
                || "attachment".equalsIgnoreCase(part.getContentDispositionType())) {
            return;
        }
        StringBuilder text = isHtml ? html : plain;
        // HTML with pictures inside is often far longer than its words, so it is needed only without a plain twin.
        if (isHtml && !plain.toString().isBlank()) {
            return;
        }
        byte[] bytes = tokens.getDecodedInputStream().readNBytes(Limits.MAX_ROW_BYTES + 1);
        if (text.length() + bytes.length > Limits.MAX_ROW_BYTES) {
            throw new InvalidDocumentException(String.valueOf(Row.tooLong(0).fault()));
        }
        text.append(decode(bytes, part.getCharset())).append('\n');
    }

    /** Senders often claim ASCII or Latin-1 for Windows-1252 or UTF-8, all of which the lenient decoder reads. */
    private static String decode(byte[] bytes, @Nullable String charset) throws IOException {
        if (charset == null || charset.matches("(?i)(us-)?ascii|utf-?8|iso-8859-1|(x-)?unknown.*|")) {
            return new String(CleanUtf8.clean(bytes), UTF_8);
        }
        try {
            // Mail that says GB2312 is in practice written in its superset.
            return new String(
                    bytes,
                    Charset.forName(
                            charset.replaceFirst("(?i)gb2312", "GB18030").replaceFirst("(?i)-i$", "")));
        } catch (IllegalArgumentException e) {
            throw new InvalidDocumentException("the message has the unknown encoding " + Excerpt.of(charset), e);
        }
    }
}
