package dev.cooccur.input.mail;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.cooccur.index.InvalidDocumentException;
import dev.cooccur.input.columns.Preset;
import dev.cooccur.input.columns.Row;
import dev.cooccur.input.format.Format;
import dev.cooccur.input.format.Input;
import dev.cooccur.input.format.PresetRows;
import dev.cooccur.input.format.RowReader;
import dev.cooccur.input.text.WholeFileFormat;
import java.io.IOException;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** An mbox file, or one message as in an .eml file or a Maildir. Each part of a message names its own encoding. */
public final class MailFormat implements Format {
    private static final List<String> NAMES = List.of("message_id", "date", "from", "to", "subject", "body");
    private static final Preset PRESET =
            Preset.named("").text("subject, body").time("date").id("message_id").fields("from");
    private static final Pattern HEADER_LINE = Pattern.compile("[!-9;-~]+:.*|[ \\t].*", Pattern.DOTALL);

    @Override
    public List<String> names() {
        return List.of("mail", "mbox", "eml");
    }

    @Override
    public List<String> extensions() {
        return List.of("mbox", "eml");
    }

    @Override
    public boolean recognises(Input input) {
        String head = new String(input.bytes().head(), ISO_8859_1)
                .replaceFirst("^ï»¿", "")
                .stripLeading();
        List<String> header =
                head.lines().takeWhile(line -> !line.isEmpty()).limit(500).toList();
        if (header.size() < 2) {
            return false;
        }
        if (Mailbox.isSeparator(header.get(0))) {
            return HEADER_LINE.matcher(header.get(1)).matches();
        }
        Predicate<String> has =
                name -> header.stream().anyMatch(line -> line.regionMatches(true, 0, name, 0, name.length()));
        return header.stream().allMatch(HEADER_LINE.asMatchPredicate())
                && has.test("From:")
                && (has.test("Date:")
                        || input.isHinted(name())
                        || (has.test("MIME-Version:") && !input.isHinted(WholeFileFormat.NAME)));
    }

    @Override
    public RowReader open(Input input) throws IOException {
        Mailbox mailbox = new Mailbox(input.bytes());
        return new PresetRows("mail", NAMES, PRESET, false) {
            @Override
            public @Nullable Row next() throws IOException {
                if (!mailbox.nextMessage()) {
                    return null;
                }
                long line = mailbox.line();
                try {
                    MailMessage message = MailMessage.parse(mailbox);
                    return Row.of(
                            line,
                            NAMES,
                            message.id(),
                            message.date(mailbox.delivered()),
                            message.address("from"),
                            message.address("to"),
                            message.subject(),
                            message.body());
                } catch (InvalidDocumentException e) {
                    return Row.broken(line, String.valueOf(e.getMessage()));
                }
            }
        };
    }
}
