package dev.cooccur.input.text;

import dev.cooccur.index.Excerpt;
import dev.cooccur.input.bytes.UnreadableInputException;
import dev.cooccur.input.format.Format;
import dev.cooccur.input.format.Input;
import dev.cooccur.input.format.RowReader;
import dev.cooccur.input.options.ReadOptions;
import java.io.IOException;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** A document for each line. This is the last resort, so it refuses text that is evidently something else. */
public final class LinesFormat implements Format {
    private static final int LINES_TO_JUDGE = 3;
    private static final Pattern STAMPED = Pattern.compile(
            ".{0,40}?((19|20)\\d\\d[-/.]\\d\\d?[-/.]\\d|\\d/\\d\\d?/\\d\\d|\\d[-.]\\d\\d?[-.](19|20)\\d\\d|\\d:\\d\\d:\\d\\d)");
    private static final Pattern MAIL_HEADER = Pattern.compile("(?i)Message-ID:\\h*<.*>\\h*");
    private static final Pattern MARKUP = Pattern.compile(
            "\\P{L}*|\\s*(</?[\\w:]+( [^>]*)?/?>.*|\"[^\"]+\" ?: .*|[\\w-]+ *= *[{\"].*|@\\w+\\{.*|%[A-Z0-9] .*)");

    @Override
    public List<String> names() {
        return List.of("text");
    }

    @Override
    public boolean recognises(Input input) {
        return true;
    }

    @Override
    public boolean isDistinctive() {
        return false;
    }

    @Override
    public RowReader open(Input input) throws IOException {
        ReadOptions options = input.options();
        List<String> lines = input.firstLines(200);
        if (options.format() == null && options.derivesIds() && lines.size() >= LINES_TO_JUDGE) {
            if (lines.get(0).matches("```(csv|tsv|json|jsonl)")) {
                throw refusal(
                        "the data stands in a Markdown fence, whose first and last lines must be removed", options);
            }
            if (lines.stream().anyMatch(MAIL_HEADER.asMatchPredicate())) {
                throw refusal("the lines hold mail, but do not start like an mbox file or a message", options);
            }
            if (mostly(lines, MARKUP.asMatchPredicate())) {
                throw refusal("the lines hold numbers or markup rather than text, in no known format", options);
            }
            if (options.time().isEmpty()
                    && mostly(lines, line -> STAMPED.matcher(line).lookingAt())) {
                throw refusal(
                        "the lines have times in no known layout, as in " + Excerpt.of(lines.get(lines.size() / 2))
                                + ", and would all get the time of arrival",
                        options);
            }
        }
        return everyLine(input);
    }

    /** The lines, whatever they hold. */
    public static RowReader everyLine(Input input) throws IOException {
        return new TextRows(input.lines(), true);
    }

    private static boolean mostly(List<String> lines, Predicate<String> test) {
        return lines.stream().filter(test).count() * 3 >= lines.size() * 2L;
    }

    private static UnreadableInputException refusal(String problem, ReadOptions options) {
        return new UnreadableInputException(problem + ". To load a document for each line all the same, say "
                        + options.spell("format", "text"))
                .settledBy("format");
    }
}
