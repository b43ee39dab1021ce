package dev.cooccur.cli.commands;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cooccur.cli.client.Parameters;
import dev.cooccur.cli.client.ServerOptions;
import dev.cooccur.cli.output.Alerts;
import dev.cooccur.cli.output.Answer;
import dev.cooccur.cli.output.OutputOptions;
import dev.cooccur.cli.output.ResultTable;
import dev.cooccur.cli.output.Terminal;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code /v1/rules}: lists the rules, and has a subcommand for each thing that can be done to one. */
@Command(
        name = "rules",
        description = "List, set, delete and backtest the rules that raise alerts.",
        sortOptions = false,
        subcommands = {RulesCommand.SetRule.class, RulesCommand.DeleteRule.class, RulesCommand.TestRule.class},
        footerHeading = "%nExamples:%n",
        footer = {
            "  cooccur rules",
            "  cooccur rules set news --kind stories --notify desk",
            "  cooccur rules set defects --window 1h --baseline 24h --notify desk",
            "  cooccur rules backtest defects --from 2026-01-01",
            "  cooccur rules delete defects"
        })
public final class RulesCommand implements Runnable {
    private static final List<String> PAIRS_COLUMNS = List.of(
            "name",
            "window",
            "baseline",
            "every",
            "cooldown",
            "q",
            "with",
            "min_count",
            "min_ratio",
            "min_score",
            "notify");
    private static final List<String> ALL_COLUMNS = Stream.concat(
                    PAIRS_COLUMNS.stream(), Stream.of("kind", "sensitivity", "copies"))
            .toList();

    /** For people, these have columns, and the settings that depend on the kind share one. */
    private static final List<String> COMMON = List.of("name", "kind", "q", "notify");

    @Mixin
    OutputOptions output = new OutputOptions();

    @Mixin
    ServerOptions server = new ServerOptions();

    @Override
    public void run() {
        Answer answer = server.client().get("/v1/rules", new Parameters());
        String destinations =
                answer.get("destinations").isEmpty() ? "none" : ResultTable.shown(answer.get("destinations"));
        output.print(
                answer,
                table(answer.get("rules"), output),
                Terminal.count(answer.get("rules").size(), "rule") + ". Destinations: " + destinations + ".");
    }

    private static ResultTable table(Iterable<JsonNode> rules, OutputOptions output) {
        if (output.csv) {
            return ResultTable.of(
                    rules, (Alerts.allOfPairs(rules) ? PAIRS_COLUMNS : ALL_COLUMNS).toArray(String[]::new));
        }
        ResultTable table = new ResultTable("name", "kind", "q", "notify", "settings");
        for (JsonNode rule : rules) {
            StringJoiner settings = new StringJoiner(", ");
            for (String key : ALL_COLUMNS) {
                if (!COMMON.contains(key) && rule.hasNonNull(key)) {
                    settings.add(key + " " + rule.path(key).asText());
                }
            }
            table.add(rule.path("name"), rule.path("kind"), rule.path("q"), rule.path("notify"), settings.toString());
        }
        return table;
    }

    /** What every subcommand takes. */
    abstract static class OnRule {
        @CommandLine.Parameters(index = "0", paramLabel = "NAME", description = "The rule.")
        String name = "";

        @Mixin
        OutputOptions output = new OutputOptions();

        @Mixin
        ServerOptions server = new ServerOptions();

        String path() {
            return "/v1/rules/" + Parameters.encode(name);
        }

        void call(String method, byte @Nullable [] body, String summary) {
            Answer answer = server.client().call(method, path(), new Parameters(), body);
            output.print(answer, table(List.of(answer.json()), output), summary);
        }
    }

    @Command(
            name = "set",
            description = "Make a rule, or replace all of its settings. It keeps the stories that it has seen.",
            footerHeading = "%nExamples:%n",
            footer = {
                "  cooccur rules set news --kind stories --notify desk",
                "  cooccur rules set brakes brake --kind volume --sensitivity high",
                "  cooccur rules set defects --window 1h --baseline 24h",
                "  cooccur rules set airbags make:volvo --with airbag --min-score 15"
            },
            sortOptions = false)
    static final class SetRule extends OnRule implements Runnable {
        @CommandLine.Parameters(
                index = "1..*",
                paramLabel = "QUERY",
                description = "The documents to watch (default: all).")
        List<String> query = new ArrayList<>();

        @Option(
                names = "--kind",
                paramLabel = "KIND",
                description = "stories: once for each story. volume: once for each rise of the hits."
                        + " pairs (the default): emerging pairs, by the options from --window on.")
        @Nullable
        String kind;

        @Option(
                names = "--sensitivity",
                paramLabel = "LEVEL",
                description = "For stories and volume: low, normal (the default) or high.")
        @Nullable
        String sensitivity;

        @Option(names = "--copies", description = "For stories: one text sent many times can be a story, as in logs.")
        @Nullable
        Boolean copies;

        @Option(names = "--notify", paramLabel = "NAME", description = "A --webhook of the server; repeatable.")
        List<String> destinations = new ArrayList<>();

        @Option(
                names = {"-w", "--window"},
                paramLabel = "LENGTH",
                description = "The length of each window (default: 1d).")
        @Nullable
        String window;

        @Option(
                names = "--every",
                paramLabel = "LENGTH",
                description = "Windows end at multiples of this (default: a twelfth of the window).")
        @Nullable
        String every;

        @Option(
                names = "--cooldown",
                paramLabel = "LENGTH",
                description = "How long a story must be absent to alert again (default: the window).")
        @Nullable
        String cooldown;

        @Mixin
        EmergingOptions settings = new EmergingOptions();

        @Override
        public void run() {
            ObjectNode body = JsonNodeFactory.instance
                    .objectNode()
                    .put("kind", kind)
                    .put("sensitivity", sensitivity)
                    .put("copies", copies)
                    .put("window", window)
                    .put("every", every)
                    .put("cooldown", cooldown)
                    .put("q", String.join(" ", query))
                    .putPOJO("notify", destinations);
            settings.forEach(body::putPOJO);
            call("PUT", body.toString().getBytes(UTF_8), "Saved.");
        }
    }

    @Command(
            name = "delete",
            description = "Delete a rule. Its alerts stay.",
            footerHeading = "%nExamples:%n",
            footer = "  cooccur rules delete defects")
    static final class DeleteRule extends OnRule implements Runnable {
        @Override
        public void run() {
            call("DELETE", null, "Deleted.");
        }
    }

    @Command(
            name = "backtest",
            description =
                    "Show the alerts that a rule would have raised in a range (default: all time). Sends nothing.",
            footerHeading = "%nExamples:%n",
            footer = {
                "  cooccur rules backtest defects --from 2026-01-01 --to 2026-04-01",
                "  cooccur rules backtest defects --window 4w --csv"
            },
            sortOptions = false)
    static final class TestRule extends OnRule implements Callable<Integer> {
        @Mixin
        WindowOptions range = new WindowOptions();

        @Spec
        @Nullable
        CommandSpec spec;

        @Override
        public Integer call() throws InterruptedException {
            PrintWriter err = Objects.requireNonNull(spec).commandLine().getErr();
            Answer answer = StoriesCommand.await(server.client(), path() + "/backtest", range.parameters(), err);
            long windows = answer.get("windows").asLong();
            Alerts.printAll(answer, output, windows == 1 ? "" : " in " + Terminal.count(windows, "window"));
            return CommandLine.ExitCode.OK;
        }
    }
}
