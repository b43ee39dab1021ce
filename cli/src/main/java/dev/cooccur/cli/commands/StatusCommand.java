package dev.cooccur.cli.commands;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cooccur.cli.client.Parameters;
import dev.cooccur.cli.client.ServerOptions;
import dev.cooccur.cli.output.Answer;
import dev.cooccur.cli.output.OutputOptions;
import dev.cooccur.cli.output.ResultTable;
import dev.cooccur.cli.output.Terminal;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.ExitCode;
import picocli.CommandLine.Mixin;

/** {@code GET /v1/status} for a person. */
@Command(
        name = "status",
        description = {
            "Show the documents, the lag, the shards and the latest rejected records.",
            "Exits with 1 while a shard is missing."
        },
        sortOptions = false,
        footerHeading = "%nExamples:%n",
        footer = {"  cooccur status", "  cooccur status --url search-1:7070 --json"})
public final class StatusCommand implements Callable<Integer> {
    private static final int REASONS_SHOWN = 10;

    @Mixin
    OutputOptions output = new OutputOptions();

    @Mixin
    ServerOptions server = new ServerOptions();

    @Override
    public Integer call() {
        Answer answer = server.client().get("/v1/status", new Parameters().with("partial", true));
        ResultTable shards = ResultTable.of(answer.get("shards"), "shard", "instance", "documents", "segments", "lag");
        output.print(answer, shards, out -> {
            out.println(Terminal.count(answer.get("documents").asLong(), "document") + ", "
                    + Terminal.count(answer.get("lag").asLong(), "record") + " waiting, "
                    + Terminal.count(answer.get("rejected").path("count").asLong(), "record") + " rejected");
            printMemory(answer.get("memory"), out);
            printConversion(answer, out);
            printSource(answer.get("source"), out);
            answer.get("problems").forEach(problem -> out.println(Terminal.safe("Problem: " + problem.asText())));
            out.println();
            shards.print(out);
            printAlerting(answer.get("alerting"), out);
            printReasons(answer.get("rejected").path("latest"), out);
        });
        return answer.get("missing_shards").isEmpty() ? ExitCode.OK : ExitCode.SOFTWARE;
    }

    private static void printMemory(JsonNode memory, PrintWriter out) {
        if (memory.isObject()) {
            out.printf(
                    Locale.ROOT,
                    "Memory: %,d of %,d MiB reserved, and %,d MiB of files mapped%n",
                    memory.path("used_bytes").asLong() >> 20,
                    memory.path("budget_bytes").asLong() >> 20,
                    memory.path("mapped_bytes").asLong() >> 20);
        }
    }

    private static void printConversion(Answer answer, PrintWriter out) {
        long left = answer.get("shards").findValues("unconverted_documents").stream()
                .mapToLong(JsonNode::asLong)
                .sum();
        if (left > 0) {
            out.println("Converting to the current format: " + Terminal.count(left, "document") + " to go");
        }
    }

    private static void printSource(JsonNode source, PrintWriter out) {
        if (source.isObject()) {
            out.println(Terminal.safe("Source topic " + source.path("topic").asText() + ": "
                    + ResultTable.shown(source.path("lag")) + " unread"
                    + (source.path("missed").asLong() > 0
                            ? ", " + ResultTable.shown(source.path("missed"))
                                    + " deleted by Kafka before they were read"
                            : "")
                    + (source.hasNonNull("problem")
                            ? "; " + source.path("problem").asText()
                            : "")));
        }
    }

    /** Only what is wrong. */
    private static void printAlerting(JsonNode alerting, PrintWriter out) {
        for (JsonNode rule : alerting.path("rules")) {
            if (rule.hasNonNull("error")) {
                out.println(Terminal.safe("Rule " + rule.path("name").asText() + " "
                        + rule.path("error").asText()));
            }
        }
        for (JsonNode webhook : alerting.path("webhooks")) {
            if (webhook.hasNonNull("error")) {
                out.println(Terminal.safe("Webhook " + webhook.path("name").asText() + " is owed "
                        + Terminal.count(webhook.path("pending").asLong(), "alert") + ": "
                        + webhook.path("error").asText()));
            }
        }
    }

    /** As lines, since a table would cut the reasons short. */
    private static void printReasons(JsonNode latest, PrintWriter out) {
        if (!latest.isEmpty()) {
            out.println();
            out.println("Latest rejected records:");
        }
        for (int i = 0; i < Math.min(latest.size(), REASONS_SHOWN); i++) {
            JsonNode record = latest.get(i);
            out.println(Terminal.safe("  " + record.path("time").asText() + "  "
                    + record.path("source").asText() + "  "
                    + record.path("reason").asText()));
        }
    }
}
