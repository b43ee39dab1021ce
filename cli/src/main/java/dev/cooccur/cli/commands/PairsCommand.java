package dev.cooccur.cli.commands;

import com.fasterxml.jackson.core.io.JsonStringEncoder;
import com.fasterxml.jackson.databind.JsonNode;
import dev.cooccur.cli.client.ServerOptions;
import dev.cooccur.cli.output.Answer;
import dev.cooccur.cli.output.OutputOptions;
import dev.cooccur.cli.output.ResultTable;
import dev.cooccur.cli.output.Terminal;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;

/** {@code POST /v1/pairs} as a table. */
@Command(
        name = "pairs",
        description = "Show how strongly each two of some terms go together.",
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {
            "  cooccur pairs brake noise 'air bag' make:volvo",
            "  cooccur pairs --terms-of 'Airbag light came on after the recall' --by llr"
        })
public final class PairsCommand implements Runnable {
    /** The columns that can order the table. */
    enum Order {
        COUNT,
        PMI,
        NPMI,
        JACCARD,
        NGD,
        LLR,
        CHI2
    }

    @CommandLine.Parameters(paramLabel = "TERM", description = "A term, or field:value.")
    List<String> terms = new ArrayList<>();

    // Not --text, which a config file may set to a column for `load`.
    @Option(names = "--terms-of", paramLabel = "TEXT", description = "Take the terms from this text.")
    @Nullable
    String text;

    @Option(names = "--among", paramLabel = "QUERY", description = "Count only in the documents that match this.")
    @Nullable
    String among;

    @Option(
            names = "--by",
            paramLabel = "MEASURE",
            description = "Order the table by count (default), pmi, npmi, jaccard, ngd, llr or chi2.")
    Order by = Order.COUNT;

    @Mixin
    WindowOptions window = new WindowOptions();

    @Mixin
    OutputOptions output = new OutputOptions();

    @Mixin
    ServerOptions server = new ServerOptions();

    @Spec
    @Nullable
    CommandSpec command;

    @Override
    public void run() {
        Answer answer =
                server.client().call("POST", "/v1/pairs", window.parameters().with("q", among), body());
        List<JsonNode> pairs = new ArrayList<>();
        answer.get("pairs").forEach(pairs::add);
        pairs.sort(Comparator.comparingDouble(this::weakness));
        output.print(
                answer,
                ResultTable.of(pairs, "a", "b", "count", "pmi", "npmi", "jaccard", "ngd", "llr", "chi2"),
                summary(answer) + window.advice(answer));
    }

    private byte[] body() {
        if (terms.isEmpty() == (text == null)) {
            throw new ParameterException(
                    Objects.requireNonNull(command).commandLine(), "give either some terms or --terms-of");
        }
        StringJoiner list = new StringJoiner(",", "{\"terms\":[", "]}");
        terms.forEach(term -> list.add(quoted(term)));
        return (text == null ? list.toString() : "{\"text\":" + quoted(text) + "}").getBytes(StandardCharsets.UTF_8);
    }

    private static String quoted(String value) {
        return '"' + new String(JsonStringEncoder.getInstance().quoteAsString(value)) + '"';
    }

    /** Smallest for the strongest pair, and largest where the score is undefined. */
    private double weakness(JsonNode pair) {
        JsonNode score = pair.path(by.name().toLowerCase(Locale.ROOT));
        if (!score.isNumber()) {
            return Double.POSITIVE_INFINITY;
        }
        return by == Order.NGD ? score.asDouble() : -score.asDouble();
    }

    private String summary(Answer answer) {
        StringJoiner frequencies = new StringJoiner(", ", ": ", ".").setEmptyValue(".");
        answer.get("frequencies")
                .properties()
                .forEach(term -> frequencies.add(term.getKey() + " in " + ResultTable.shown(term.getValue())));
        String all = Terminal.count(answer.get("documents").asLong(), "document") + " in the window";
        return (among == null ? all : ResultTable.shown(answer.get("hits")) + " of " + all + " match") + frequencies;
    }
}
