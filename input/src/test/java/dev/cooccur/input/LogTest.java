package dev.cooccur.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LogTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '¦', quoteCharacter = '`', textBlock = """
            2024-03-25 19:05:02,113 WARN [main] disk slow                      ¦ 19:05:02.113 ¦ warn  ¦ [main] disk slow
            2024-03-25 19:05:02,113 - db - ERROR - disk slow                   ¦ 19:05:02.113 ¦ error ¦ db - disk slow
            2024-03-25T20:05:02.113+01:00  INFO 7 --- disk slow                ¦ 19:05:02.113 ¦ info  ¦ 7 --- disk slow
            2024-03-25 19:05:02.113 UTC [7] ERROR:  disk slow                  ¦ 19:05:02.113 ¦ error ¦ [7] disk slow
            2024/03/25 19:05:02 [error] 7#7: disk slow                         ¦ 19:05:02     ¦ error ¦ 7#7: disk slow
            [2024-03-25 19:05:02] production.ERROR: disk slow                  ¦ 19:05:02     ¦ error ¦ production.disk slow
            [2024-03-25T19:05:02,113][WARN ][node] disk slow                   ¦ 19:05:02.113 ¦ warn  ¦ [node] disk slow
            ERROR 2024-03-25 19:05:02 disk slow                                ¦ 19:05:02     ¦ error ¦ disk slow
            2024-03-25 19:05:02, Info     CBS disk slow                        ¦ 19:05:02     ¦ info  ¦ CBS disk slow
            2024-03-25 19:05:02 error reading disk                             ¦ 19:05:02     ¦       ¦ error reading disk
            time="2024-03-25T19:05:02Z" level=warning msg="disk slow"          ¦ 19:05:02     ¦ warn  ¦ msg="disk slow"
            <11>1 2024-03-25T19:05:02Z host app disk slow                      ¦ 19:05:02     ¦ error ¦ host app disk slow
            Mar 25 19:05:02 host sshd[7]: disk slow                            ¦ 19:05:02     ¦       ¦ host sshd[7]: disk slow
            [Mon Mar 25 19:05:02.113000 2024] [core:notice] disk slow          ¦ 19:05:02.113 ¦ notice ¦ disk slow
            25-Mar-2024 19:05:02.113 SEVERE [main] disk slow                   ¦ 19:05:02.113 ¦ error ¦ [main] disk slow
            Mar 25, 2024 7:05:02 PM Disk check~WARNING: disk slow              ¦ 19:05:02     ¦ warn  ¦ Disk check~disk slow
            3/25/2024 7:05:02\u202fPM INFO disk slow                                ¦ 19:05:02     ¦ info  ¦ disk slow
            24/03/25 19:05:02 INFO storage.Disk: disk slow                     ¦ 19:05:02     ¦ info  ¦ storage.Disk: disk slow
            240325 190502 148 INFO dfs.Node: disk slow                         ¦ 19:05:02     ¦ info  ¦ 148 dfs.Node: disk slow
            20240325-19:5:2:13|Step|7|disk slow                                ¦ 19:05:02.013 ¦       ¦ Step|7|disk slow
            03-25 19:05:02.113  1702  2395 D Disk: slow                        ¦ 19:05:02.113 ¦ debug ¦ Disk: slow
            E0325 19:05:02.113000       7 disk.go:9] slow                      ¦ 19:05:02.113 ¦ error ¦ disk.go:9] slow
            1711393502.113 7 disk slow                                         ¦ 19:05:02.113 ¦       ¦ 7 disk slow
            - 1711393502 R02-M1 2024-03-25-19.05.02.113000 KERNEL FATAL slow   ¦ 19:05:02.113 ¦ fatal ¦ - 1711393502 R02-M1 KERNEL slow
            """)
    void readsTheTimeAndLevelOfEachLayout(String entry, String clock, String level, String text) throws IOException {
        for (String name : List.of("app.log", "messages")) {
            Reading read = read(name, (entry.replace('~', '\n') + "\n").repeat(3));
            assertThat(read.times()).as(name).hasSize(3).containsOnly("2024-03-25T" + clock + "Z");
            assertThat(read.fields()).containsOnly(level == null ? "{}" : "{level=[" + level + "]}");
            assertThat(read.texts()).containsOnly(text.replace('~', '\n'));
        }
    }

    @Test
    void anAccessLogHasItsTimeInTheMiddleAndItsStatusAsAField() throws IOException {
        Reading read =
                read("access", "192.0.2.7 - - [25/Mar/2024:12:05:02 -0700] \"GET /cart HTTP/1.1\" 503 12\n".repeat(2));
        assertThat(read.times()).containsOnly("2024-03-25T19:05:02Z");
        assertThat(read.fields()).containsOnly("{status=[503]}");
        assertThat(read.texts()).containsOnly("192.0.2.7 - - \"GET /cart HTTP/1.1\" 503 12");
    }

    @Test
    void aStackTraceStaysWithItsEntryWhoseIdSurvivesGrowthAndRotation() throws IOException {
        String first = "2024-03-25 19:05:02,113 ERROR upload failed\n";
        String log = "Starting\n" + first
                + "java.io.IOException: stale since 2024-01-01 10:00:00\n\tat Upload.run(Upload.java:7)\n"
                + "2024-03-26 08:00:00,000 INFO resumed\n";
        Reading read = read("app.log", log);
        assertThat(read.texts())
                .containsExactly(
                        "Starting",
                        "upload failed\njava.io.IOException: stale since 2024-01-01 10:00:00\nat Upload.run(Upload.java:7)",
                        "resumed");
        assertThat(read.times())
                .containsExactly("2024-03-25T19:05:02.113Z", "2024-03-25T19:05:02.113Z", "2024-03-26T08:00:00Z");
        assertThat(read("app.log.1", first).ids()).containsExactly(read.ids().get(1));
    }

    @Test
    void aMissingYearIsTheLatestBeforeTheFileWasChanged() throws IOException {
        Reading read = read("syslog", "Dec 31 23:59:00 host a\nJan  1 00:01:00 host b\nFeb 29 00:01:00 host c\n");
        assertThat(read.times())
                .containsExactly("2023-12-31T23:59:00Z", "2024-01-01T00:01:00Z", "2024-02-29T00:01:00Z");
        assertThat(read.notes()).contains("no year", "2024-04-01");
    }

    @Test
    void anEntryPastTheLimitCostsOnlyItself() throws IOException {
        Reading read = read(
                "a.log",
                "2024-03-25 19:05:02 a\n".repeat(9) + ("\t" + "x".repeat(999) + "\n").repeat(5000)
                        + "2024-03-25 19:05:03 b\n");
        assertThat(read.faultLines()).containsExactly(9L);
        assertThat(read.texts()).hasSize(9).endsWith("b");
    }

    @Test
    void tablesAndProseWithTimesAreNoLogs() throws IOException {
        assertThat(read("a.txt", "2024-03-25 19:05:02\tdisk slow\n".repeat(3))
                        .understood()
                        .format())
                .isEqualTo("TSV");
        assertThat(read("a.txt", "time,text\n" + "2024-03-25 19:05:02,404 again\n".repeat(30))
                        .texts())
                .containsOnly("404 again");
        assertThat(read("a.txt", "It broke on 2024-03-25 19:05 sharp\nNo idea why\nPlease call\n")
                        .texts())
                .hasSize(3);
    }

    @Test
    void timesInAnUnknownLayoutAreRefusedUntilLinesAreAskedFor() throws IOException {
        String log = "19:05:02.113 [main] disk slow\n".repeat(3);
        assertThatIOException()
                .isThrownBy(() -> read("a.log", log))
                .withMessageContainingAll("time of arrival", "--format text");
        assertThat(read("a.log", log, "format=text").texts()).hasSize(3).containsOnly("19:05:02.113 [main] disk slow");
    }

    private Reading read(String name, String log, String... options) throws IOException {
        Path file = Files.writeString(folder.resolve(name), log);
        Files.setLastModifiedTime(file, FileTime.from(Instant.parse("2024-04-01T12:00:00Z")));
        return Reading.of(DocumentReader.open(file, Reading.command(options)));
    }
}
