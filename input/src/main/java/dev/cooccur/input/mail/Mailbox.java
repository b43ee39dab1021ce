package dev.cooccur.input.mail;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.cooccur.input.bytes.InputBytes;
import dev.cooccur.input.bytes.Utf8Input;
import java.io.IOException;
import java.io.InputStream;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The messages of an mbox file, or of a file with just one. As a stream it gives the current message and then ends, so
 * that attachments of any size pass through without being held.
 */
final class Mailbox extends InputStream {
    /** A line of a body may start with "From " too, but not go on with a sender and such a date. */
    private static final Pattern SEPARATOR =
            Pattern.compile("From \\S.{0,200}? ((?:Mon|Tue|Wed|Thu|Fri|Sat|Sun),? .{5,12} \\d\\d?:\\d\\d.{0,30}?)\\s*");

    private final Utf8Input input;
    private boolean started;
    private boolean hasSeparators;
    private @Nullable String nextSeparator;
    private String delivered = "";
    private long line;
    private boolean inMessage;

    /** The next byte of the current line to give; at its length, the line feed. Past that, -1. */
    private int position = -1;

    Mailbox(InputBytes bytes) throws IOException {
        if (InputBytes.startsWith(bytes.head(), 0xef, 0xbb, 0xbf)) {
            bytes.bytes().skipNBytes(3);
        }
        input = new Utf8Input(bytes.bytes());
    }

    static boolean isSeparator(String line) {
        return SEPARATOR.matcher(line).matches();
    }

    /** Moves on to the next message, past whatever is unread of this one. False at the end. */
    boolean nextMessage() throws IOException {
        while (inMessage) {
            readLine();
        }
        if (!started) {
            started = true;
            if (!input.readFilledLine(' ')) {
                return false;
            }
            nextSeparator = separator();
            hasSeparators = nextSeparator != null;
            position = hasSeparators || input.pieceTooLong() ? -1 : 0;
        } else if (nextSeparator == null) {
            return false;
        }
        delivered = nextSeparator == null ? "" : nextSeparator;
        nextSeparator = null;
        line = input.pieceLine();
        inMessage = true;
        return true;
    }

    /** The line on which the message starts. */
    long line() {
        return line;
    }

    /** The time in the message's separator line, or the empty string. */
    String delivered() {
        return delivered;
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
        while (position < 0 && inMessage) {
            readLine();
        }
        if (position < 0 || length == 0) {
            return length == 0 ? 0 : -1;
        }
        int count = Math.min(length, input.pieceLength() - position);
        System.arraycopy(input.piece(), position, into, offset, count);
        position += count;
        if (count < length) {
            into[offset + count++] = '\n';
            position = -1;
        }
        return count;
    }

    /** A line of more than a row's limit can only be an attachment's, and is left out. */
    private void readLine() throws IOException {
        inMessage = input.readLine();
        nextSeparator = inMessage && hasSeparators ? separator() : null;
        inMessage &= nextSeparator == null;
        position = !inMessage || input.pieceTooLong() ? -1 : hasSeparators && startsWith(">From ") ? 1 : 0;
    }

    /** The time in the current line, if that separates two messages. */
    private @Nullable String separator() {
        Matcher separator = SEPARATOR.matcher(startsWith("From ") ? input.pieceText() : "");
        return separator.matches() ? separator.group(1) : null;
    }

    private boolean startsWith(String prefix) {
        return !input.pieceTooLong()
                && input.pieceLength() >= prefix.length()
                && input.piece()[0] == prefix.charAt(0)
                && new String(input.piece(), 0, prefix.length(), ISO_8859_1).equals(prefix);
    }
}
