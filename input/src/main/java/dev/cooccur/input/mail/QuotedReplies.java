package dev.cooccur.input.mail;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Removes what a message only repeats, which would count a thread's first words once for every reply. */
final class QuotedReplies {
    /** The first line of the header that Outlook and others copy above the message that is answered. */
    private static final Pattern COPIED_FROM =
            Pattern.compile("\\s*\\*?(From|Von|De|Da|Van|Från|Fra|Od|От|发件人|差出人) ?[:：].*");

    private static final Pattern COPIED_HEADER = Pattern.compile("\\s*\\*?[\\p{L}-]{1,15}( \\p{L}+)? ?[:：].*");
    private static final Pattern RULE =
            Pattern.compile("\\s*(-{3,} ?\\p{L}[^-]{3,80}-{3,}|_{10,}|Begin forwarded message:)\\s*");
    private static final Pattern SIGNATURE = Pattern.compile("-- ?|_{47}|-{14} next part -{14}");

    /** Such as "On Monday, Ann wrote:". A line that merely introduces a quotation has no date, address or such verb. */
    private static final Pattern ATTRIBUTION =
            Pattern.compile(".*(\\d|@|wrote|writes|schrieb|écrit|escribió|escreveu).*[:：]\\s*");

    private static final Pattern WITH_DATE = Pattern.compile(".*\\d{4}.*\\d:\\d\\d.*");

    /** A longer line is the sender's own, and the patterns would be slow on it. */
    private static final int MAX_MARKER_CHARACTERS = 300;

    private QuotedReplies() {}

    static String remove(String body) {
        List<String> lines = body.lines().toList();
        List<String> own = new ArrayList<>();
        for (int i = 0; i < lines.size() && !SIGNATURE.matcher(lines.get(i)).matches(); i++) {
            String line = lines.get(i);
            if (line.stripLeading().startsWith(">")) {
                dropAttribution(own);
            } else if (startsCopiedHeader(lines, i)) {
                dropLast(own, RULE, true);
                if (!own.stream().allMatch(String::isBlank)) {
                    break;
                }
                // A message that is only forwarded has no other words than the copy's.
                while (i + 1 < lines.size()
                        && !lines.get(i + 1).isBlank()
                        && COPIED_HEADER.matcher(lines.get(i + 1)).matches()) {
                    i++;
                }
            } else {
                own.add(line);
            }
        }
        return String.join("\n", own).strip().replaceAll("\n{3,}", "\n\n");
    }

    private static boolean startsCopiedHeader(List<String> lines, int at) {
        return COPIED_FROM.matcher(lines.get(at)).matches()
                && lines.subList(at + 1, Math.min(lines.size(), at + 5)).stream()
                                .filter(COPIED_HEADER.asMatchPredicate())
                                .count()
                        >= 2;
    }

    /** A long attribution is wrapped, which leaves its date on the line before. */
    private static void dropAttribution(List<String> own) {
        String last = dropLast(own, ATTRIBUTION, true);
        if (last != null && !WITH_DATE.matcher(last).matches()) {
            dropLast(own, WITH_DATE, false);
        }
    }

    /** Removes the last line if it matches, and returns it. */
    private static @Nullable String dropLast(List<String> own, Pattern pattern, boolean pastBlanks) {
        while (pastBlanks && !own.isEmpty() && own.get(own.size() - 1).isBlank()) {
            own.remove(own.size() - 1);
        }
        boolean matches = !own.isEmpty()
                && own.get(own.size() - 1).length() < MAX_MARKER_CHARACTERS
                && pattern.matcher(own.get(own.size() - 1)).matches();
        return matches ? own.remove(own.size() - 1) : null;
    }
}
