package dev.cooccur.input.text;

import dev.cooccur.index.Excerpt;
import dev.cooccur.input.columns.Preset;
import dev.cooccur.input.columns.Row;
import dev.cooccur.input.format.Format;
import dev.cooccur.input.format.Input;
import dev.cooccur.input.format.PresetRows;
import dev.cooccur.input.format.RowReader;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A chat that WhatsApp exported as text. Android writes {@code 3/25/24, 9:15 PM - Ann: text} and iOS
 * {@code [25.03.24, 21:15:07] Ann: text}, each with the date, digits and clock of the phone's region.
 */
public final class WhatsAppFormat implements Format {
    private static final List<String> NAMES = List.of("time", "author", "message");
    private static final Preset PRESET =
            Preset.named("").text("message").time("time").fields("author");
    private static final int STAMP_CHARACTERS = 70;

    private static final String DATE = "(?<date>\\d{1,4} *[./-] *\\d\\d? *[./-] *\\d{1,4})\\.?";
    private static final String CLOCK =
            "(?<before>[^\\d\\[\\]:]{0,16}?)(?<clock>\\d\\d?[:.]\\d\\d(?<seconds>[:.]\\d\\d)?)(?<after>[\\p{L}\\p{M} .']{0,20}?)";
    private static final Pattern ANDROID = Pattern.compile(" *" + DATE + "(?=[, ])" + CLOCK + " [-–] ");
    private static final List<Pattern> STAMPS = List.of(
            ANDROID,
            Pattern.compile(" *\\[ *" + DATE + "(?=[, ])" + CLOCK + "] "),
            Pattern.compile(" *\\[" + CLOCK + ", " + DATE + "] "),
            Pattern.compile(" *" + DATE + "(?=[, ])" + CLOCK + ": "));
    private static final Pattern AUTHOR = Pattern.compile("((?:(?! - )[^:\"“«\\[|]){1,60}):(?![/\\d])\\h?");
    private static final Pattern LIKE_A_LOG =
            Pattern.compile(".*\\b(" + LogLevels.NAMES + ")\\b.*|(?i:" + LogLevels.NAMES + ")");

    /** What stands for an attachment or a deleted message. iOS marks all such text with U+200E, in every language. */
    private static final Pattern PLACEHOLDER = Pattern.compile("^\u200e(?!\\S+\\.\\w{2,4} \\().*"
            + "|\u200e[^\u200e\\n]{1,80}$|^\u200e?\\S+\\.\\w{2,4} \\([^)\\n]+\\)(?=\\n|$)| ?<[\\p{L}\\p{M} ]{4,50}>$"
            + "|^(null|This message was deleted|You deleted this message|Missed (voice|video) call)\\.?$");

    /** The {@code author} is empty for a notice, such as that someone joined. */
    private record Start(String time, String author, String message, boolean likeALog) {}

    @Override
    public List<String> names() {
        return List.of("whatsapp");
    }

    @Override
    public boolean recognises(Input input) throws IOException {
        List<String> lines = input.firstLines(200);
        if (input.isHinted("log") || lines.stream().limit(2).allMatch(line -> parse(line) == null)) {
            return false;
        }
        List<Start> starts = lines.stream()
                .map(WhatsAppFormat::parse)
                .filter(Objects::nonNull)
                .toList();
        long messages = starts.stream()
                .filter(start -> !start.author.isEmpty() && !start.likeALog)
                .count();
        // A large group may start with pages of notices.
        boolean onlyNotices = starts.stream().noneMatch(Start::likeALog) && messages > 0;
        return messages * 2 > starts.size()
                || (onlyNotices && starts.stream().anyMatch(start -> start.time.matches("[^:]*:[^:]*")));
    }

    @Override
    public RowReader open(Input input) throws IOException {
        LineGrouper<Start> entries = new LineGrouper<>(input, WhatsAppFormat::parse);
        return new PresetRows("WhatsApp chat", NAMES, PRESET, true) {
            @Override
            public @Nullable Row next() throws IOException {
                LineGrouper.Lines<Start> entry = entries.next();
                if (entry == null) {
                    return null;
                }
                Start start = entry.start();
                if (start == null) {
                    return Row.broken(
                            entry.line(),
                            "expected a message that starts with its time, not " + Excerpt.of(entry.first()));
                }
                String text =
                        start.author.isEmpty() ? "" : start.message + Objects.requireNonNullElse(entry.rest(), "");
                return entry.toRow(
                        NAMES,
                        start.time,
                        start.author,
                        PLACEHOLDER.matcher(text).replaceAll("").strip());
            }
        };
    }

    private static @Nullable Start parse(String line) {
        String plain = plainStart(line);
        for (Pattern pattern : STAMPS) {
            Matcher stamp = pattern.matcher(plain);
            if (stamp.lookingAt()) {
                String time = stamp.group("date").replace(" ", "") + " "
                        + stamp.group("before").replace(",", "").strip() + " "
                        + stamp.group("clock").replace('.', ':') + " "
                        + stamp.group("after").strip();
                String rest = line.substring(stamp.end());
                Matcher author = AUTHOR.matcher(rest);
                boolean signed = author.lookingAt();
                String name = signed
                        ? author.group(1)
                                .replaceAll("\\p{Cf}|^~", "")
                                .replaceAll("\\p{Z}+", " ")
                                .strip()
                        : "";
                boolean likeALog = (pattern.equals(ANDROID) && stamp.group("seconds") != null && !signed)
                        || LIKE_A_LOG.matcher(signed ? name : rest).matches();
                return new Start(
                        time.replaceAll(" +", " ").strip(),
                        name,
                        signed ? rest.substring(author.end()).stripTrailing() : rest,
                        likeALog);
            }
        }
        return null;
    }

    /** The start of the line with ASCII digits and commas, and spaces for invisible marks. Positions stay the same. */
    private static String plainStart(String line) {
        char[] start =
                line.substring(0, Math.min(line.length(), STAMP_CHARACTERS)).toCharArray();
        for (int i = 0; i < start.length; i++) {
            if (Character.isDigit(start[i])) {
                start[i] = Character.forDigit(Character.digit(start[i], 10), 10);
            } else if (Character.isSpaceChar(start[i]) || Character.getType(start[i]) == Character.FORMAT) {
                start[i] = ' ';
            } else if (start[i] == '،') {
                start[i] = ',';
            }
        }
        return new String(start);
    }
}
