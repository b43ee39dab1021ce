package dev.cooccur.input.bytes;

import static dev.cooccur.input.bytes.InputBytes.startsWith;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cooccur.input.options.ReadOptions;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Tells an input's encoding from its first bytes, or refuses it.
 *
 * <p>Code pages cannot be told apart with certainty, and a wrong guess would index nonsense. So only Windows-1252 is
 * ever assumed, and only if the text looks like words under it.
 */
final class Encodings {
    /** In this order, because the mark of UTF-32LE starts with that of UTF-16LE. */
    private static final List<Charset> MARKED =
            List.of(UTF_8, Charset.forName("UTF-32LE"), Charset.forName("UTF-32BE"), UTF_16LE, UTF_16BE);

    private static final String PUNCTUATION_IN_WORDS = "‘’“”–—…´·•®™«»\u00a0\u00ad";

    /** Fewer odd spots than this are damage to the file rather than a sign of another code page. */
    private static final int ODD_SPOTS_TO_REFUSE = 3;

    /** An encoding, and the length of the byte-order mark to skip. UTF-8 stands for what {@link CleanUtf8} reads. */
    record Found(Charset charset, int markBytes) {}

    private Encodings() {}

    static Found detect(byte[] head, ReadOptions options) throws UnreadableInputException {
        for (Charset charset : MARKED) {
            byte[] mark = "\ufeff".getBytes(charset);
            if (Arrays.equals(head, 0, Math.min(head.length, mark.length), mark, 0, mark.length)) {
                return new Found(charset, mark.length);
            }
        }
        String other = otherKind(head);
        if (other != null) {
            throw new UnreadableInputException(other);
        }
        if (options.encoding() != null) {
            return new Found(options.encoding(), 0);
        }
        int[] zeros = new int[2];
        int controls = 0;
        for (int i = 0; i < head.length; i++) {
            zeros[i & 1] += head[i] == 0 && (i ^ 1) < head.length && head[i ^ 1] >= '\t' ? 1 : 0;
            controls += head[i] >= 0 && head[i] < '\b' ? 1 : 0;
        }
        // Spaces, digits and line ends put a zero in every other byte of UTF-16, whatever its script.
        int most = Math.max(zeros[0], zeros[1]);
        if (most > 1 && most * 16 > head.length && Math.min(zeros[0], zeros[1]) * 8 < most) {
            return new Found(zeros[1] == most ? UTF_16LE : UTF_16BE, 0);
        }
        if (controls > 2 && controls * 50 > head.length) {
            throw new UnreadableInputException("this is binary data, not text. If it is text, name its encoding with "
                    + options.spell("encoding", "NAME"));
        }
        if (isAnotherCodePage(head)) {
            throw new UnreadableInputException(
                            "the text is not in UTF-8, UTF-16 or Windows-1252. Name its encoding with "
                                    + options.spell("encoding", "NAME")
                                    + ", such as windows-1250, windows-1251, Shift_JIS, GBK or MacRoman")
                    .settledBy("encoding");
        }
        return new Found(UTF_8, 0);
    }

    private static @Nullable String otherKind(byte[] head) {
        if (startsWith(head, 0xd0, 0xcf, 0x11, 0xe0)) {
            return "this is an old Office file (.xls) or one with a password; save it as .xlsx or CSV";
        }
        if (startsWith(head, '%', 'P', 'D', 'F', '-')) {
            return "this is a PDF; extract its text first";
        }
        if (startsWith(head, 'O', 'b', 'j', 1)) {
            return "this is an Avro file; export it as Parquet, CSV or JSON Lines";
        }
        if (startsWith(head, '7', 'z', 0xbc, 0xaf) || startsWith(head, 'R', 'a', 'r', '!', 0x1a)) {
            return "this is a 7z or RAR archive; unpack it first";
        }
        if (Compression.of(head) != null) {
            return "this was compressed twice; decompress it first";
        }
        return null;
    }

    private static boolean isAnotherCodePage(byte[] head) {
        String text = new String(head, CleanUtf8.WINDOWS_1252);
        int sequences = 0;
        int strayBytes = 0;
        int strayRuns = 0;
        int odd = 0;
        for (int start = 0; start < head.length; ) {
            int end = start;
            int strayBefore = strayBytes;
            while (end < head.length && head[end] < 0) {
                int length = CleanUtf8.sequenceLength(head, end, head.length);
                sequences += length > 0 ? 1 : 0;
                strayBytes += length == 0 ? 1 : 0;
                end = length < 0 ? head.length : end + Math.max(length, 1);
            }
            if (strayBytes > strayBefore) {
                strayRuns++;
                // Scripts without spaces make few runs, but long ones.
                odd += isOdd(text, start, end) ? 1 + (end - start) / 8 : 0;
            }
            start = end + 1;
        }
        return odd >= ODD_SPOTS_TO_REFUSE && odd * 4 > strayRuns && strayBytes > sequences;
    }

    /** Whether a run of bytes above ASCII is unlike Western text: a whole word, or a symbol or capital inside one. */
    private static boolean isOdd(String text, int start, int end) {
        String run = text.substring(start, end);
        if (run.chars().filter(c -> PUNCTUATION_IN_WORDS.indexOf(c) < 0).count() > 2) {
            return true;
        }
        boolean inWord = start > 0 && Character.isLowerCase(text.charAt(start - 1));
        return inWord
                && run.chars()
                        .anyMatch(c -> !Character.isLowerCase(c)
                                && PUNCTUATION_IN_WORDS.indexOf(c) < 0
                                && "²°€".indexOf(c) < 0);
    }
}
