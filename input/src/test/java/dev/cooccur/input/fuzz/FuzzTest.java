package dev.cooccur.input.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs Jazzer on {@link ParserFuzzer}, briefly and with a fixed seed. For a long run with a new seed:
 *
 * <pre>mvn test -Dquick -pl input -am -Dtest=FuzzTest -Dfuzz.seconds=600</pre>
 */
class FuzzTest {
    private static final int SHORT_RUNS = 2_000;

    private static final String SANITIZERS = "com.code_intelligence.jazzer.sanitizers.";

    /** Each is a target, a space, and an input to start from. */
    private static final List<String> SEEDS = List.of(
            "date Mon, 25 Mar 2024 20:05:00.113 +0100 (CET)",
            "date 25.03.24 오후 9:15",
            "date 20240325T190500Z",
            "date 1711393500.5",
            "query (brak* OR \"air bag\") -horn make:volvo rating:<=2",
            "detected ID;Opened (UTC);Text;Status\n1;25/03/2024 9:15 AM;\"a \"\"b\"\"\nc\";open\n2;26/03/2024;<p>d</p>;done\n",
            "detected StartDate,Q1\nStart Date,Why?\n\"{\"\"ImportId\"\":\"\"startDate\"\",\"\"timeZone\"\":\"\"Z\"\"}\",x\n2024-03-25,too slow\n",
            "detected {\"hits\":{\"hits\":[{\"_id\":\"a\",\"_source\":{\"date\":\"2021\",\"message\":\"b\"}}]}}",
            "detected {\"id\":7,\"messages\":[{\"id\":1,\"type\":\"message\",\"date\":\"2024-03-25\",\"text\":[\"a\",{\"type\":\"b\",\"text\":\"c\"}]}]}",
            "detected window.YTD.tweets.part0 = [{\"tweet\":{\"id_str\":\"9\",\"created_at\":1711393500,\"full_text\":\"a\"}}]",
            "log 2024-03-25 09:15:02,113 WARN a\n\tat b\nMar 25 09:15:02 host c\n<11>1 2024-03-25T09:15:02Z d\n",
            "log E0325 09:15:02.113000 7 a\n1.2.3.4 - - [25/Mar/2024:09:15:02 -0700] \"GET / HTTP/1.1\" 200 1\n",
            "whatsapp 3/25/24, 9:15 PM - Ann: a\nb\n[25.03.24, 21:15:00] Bo: <Media omitted>\n",
            """
            mail From a Mon Mar 25 19:05:00 2024
            From: a@b.c
            Date: 25 Mar 24 19:05
            Subject: =?utf-8?B?YQ==?=
            Content-Type: multipart/mixed; boundary=x

            --x
            Content-Type: text/html; charset=gb2312

            <p>a
            --x

            b wrote:
            > c
            --x--
            """,
            "bibliography PMID- 1\nDP  - 2021 Mar 5\nTI  - a\n      b\nMH  - *c/d\n",
            "bibliography TY  - JOUR\nTI  - a\nKW  - b\nPY  - 2021///\nER  - \n");

    @Test
    void noInputBreaksAParser(@TempDir Path folder) throws IOException, InterruptedException {
        Path corpus = Files.createDirectory(folder.resolve("corpus"));
        for (int i = 0; i < SEEDS.size(); i++) {
            String[] seed = SEEDS.get(i).split(" ", 2);
            Files.writeString(corpus.resolve("seed-" + i), (char) ParserFuzzer.TARGETS.indexOf(seed[0]) + seed[1]);
        }
        int seconds = Integer.getInteger("fuzz.seconds", 0);
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx1g",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                "com.code_intelligence.jazzer.Jazzer",
                "--target_class=" + ParserFuzzer.class.getName(),
                "--instrumentation_includes=dev.cooccur.input.**:dev.cooccur.index.query.**",
                "--custom_hook_includes=dev.cooccur.input.**:dev.cooccur.index.query.**",
                // These two hook into every regular expression, which slows each run.
                "--disabled_hooks=" + SANITIZERS + "RegexRoadblocks:" + SANITIZERS + "RegexInjection",
                "-timeout=120",
                corpus.toString()));
        command.addAll(
                seconds > 0
                        ? List.of("-max_total_time=" + seconds, "--keep_going=20")
                        : List.of("-seed=1", "-runs=" + SHORT_RUNS));
        Path log = folder.resolve("jazzer.log");
        Process jazzer = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            jazzer.waitFor(seconds + 600L, TimeUnit.SECONDS);
        } finally {
            jazzer.destroyForcibly().waitFor();
        }
        // The log has each finding's stack trace, and its input in Base64.
        String findings = new String(Files.readAllBytes(log), UTF_8).replaceAll("(?m)^(#\\d+|INFO:).*\\n", "");
        assertThat(findings).contains("Done ").doesNotContain("== Java Exception");
        assertThat(jazzer.exitValue()).as(findings).isZero();
        findings.lines().filter(line -> line.startsWith("Done ")).forEach(System.out::println);
    }
}
