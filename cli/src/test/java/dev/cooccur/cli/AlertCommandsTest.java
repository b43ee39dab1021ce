package dev.cooccur.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.cooccur.index.Document;
import dev.cooccur.server.Server;
import dev.cooccur.server.ServerSettings;
import dev.cooccur.server.api.Ingest;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The commands for stories, rules and alerts, against a real server. */
class AlertCommandsTest {
    private static final long END = Instant.parse("2026-03-14T12:00:00Z").toEpochMilli();
    private static final Duration TIMEOUT = Duration.ofMinutes(2);

    @Test
    void aConfiguredRuleAlertsAndTheCommandsShowIt(@TempDir Path folder) throws Exception {
        ServerSettings settings = new ServerSettings(folder).shards(1).rules(List.of("defects={\"window\": \"1h\"}"));
        try (Server server = Server.start(settings)) {
            assertThat(server.awaitReady()).isTrue();
            Map<String, String> url = Map.of("COOCCUR_URL", server.url());
            send(server, "chatter", END - 7_200_000, 500);
            send(server, "airbag \u001b[31minflator", END - 1, 12);
            StringWriter followed = new StringWriter();
            CompletableFuture<Integer> following = CompletableFuture.supplyAsync(() -> Main.run(
                    url, closingAfter("smoke", followed), new PrintWriter(new StringWriter()), "alerts", "-f"));
            await().atMost(TIMEOUT).until(() -> followed.toString().contains("airbag"));
            send(server, "battery smoke", END - 1, 12);

            assertThat(following.get(TIMEOUT.toSeconds(), TimeUnit.SECONDS)).isZero();
            assertThat(followed.toString())
                    .containsOnlyOnce("2026-03-14T12:00:00Z  defects: battery, smoke")
                    .doesNotContain("\u001b");
            assertThat(Run.with(url, "alerts", "defects").out()).endsWith("2 alerts.\n");
            String id = followed.toString().replaceFirst("(?s).*; id (\\S+).*", "$1");
            assertThat(Run.with(url, "alerts", "--dismiss", id).out()).contains("battery, smoke", "ongoing, dismissed");
            assertThat(Run.with(url, "alerts", "--status", "open").out())
                    .contains("airbag")
                    .endsWith("1 alert.\n");
            assertThat(Run.with(url, "alerts", "--dismiss", id, "--reopen", id).exit())
                    .isEqualTo(2);
            assertThat(Run.with(url, "emerging", "--to", "latest", "-w", "1h", "--with", "smoke")
                            .out())
                    .startsWith("1. battery, smoke\n    battery + smoke: 12 documents, against 0 in the baseline");
            assertThat(Run.with(url, "rules", "set", "fires", "-w", "1h", "--with", "smoke", "--min-count", "7")
                            .exit())
                    .isZero();
            assertThat(Run.with(url, "rules", "--csv").out()).contains("fires,1h,7d,5m,1h,,smoke,7,");
            assertThat(Run.with(url, "rules", "backtest", "fires").out()).endsWith("1 alert in 24 windows.\n");
            assertThat(Run.with(url, "rules", "set", "fires", "smoke", "--kind", "volume")
                            .out())
                    .containsPattern("fires +volume +smoke +sensitivity normal");
            assertThat(Run.with(url, "rules", "backtest", "fires").out())
                    .contains("fires: Rise in documents that match smoke\n    12 documents from");
            assertThat(Run.with(url, "rules", "backtest", "fires", "--csv").out())
                    .contains(",1,,,12,0,", ",volume,");
            assertThat(Run.with(url, "rules", "delete", "fires").exit()).isZero();
            assertThat(Run.with(url, "rules", "delete", "fires").err()).contains("there is no rule 'fires'");
        }
    }

    @Test
    void aBadRuleOrWebhookInTheConfigFileIsWrongUsage(@TempDir Path folder) throws IOException {
        Path config = Files.writeString(folder.resolve("a.conf"), "rule = defects={\"widow\": \"1h\"}");
        Run badRule = Run.of("serve", "--config", config.toString(), "--data", folder.toString(), "--port", "0");
        Run badUrl = Run.of("serve", "--webhook", "desk=htp://h/s3cret", "--data", folder.toString(), "--port", "0");

        assertThat(badRule.exit()).isEqualTo(2);
        assertThat(badRule.err()).contains("--rule defects", "widow");
        assertThat(badUrl.exit()).isEqualTo(2);
        assertThat(badUrl.err()).contains("--webhook desk").doesNotContain("s3cret");
    }

    /** Like a pipe whose reader leaves once it has seen a word. */
    private static PrintWriter closingAfter(String word, StringWriter text) {
        return new PrintWriter(text) {
            @Override
            public boolean checkError() {
                return text.toString().contains(word);
            }
        };
    }

    private static void send(Server server, String text, long time, int copies) throws InterruptedException {
        Ingest.Sender sender = server.ingest().newSender();
        for (int copy = 0; copy < copies; copy++) {
            sender.send(new Document(UUID.randomUUID().toString(), time, text, List.of(), Map.of()));
        }
        sender.flush();
        sender.awaitVisible();
    }
}
