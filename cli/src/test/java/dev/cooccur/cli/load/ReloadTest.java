package dev.cooccur.cli.load;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cooccur.index.Document;
import dev.cooccur.input.FormerIds.FormerId;
import dev.cooccur.input.options.ReadOptions;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A file that version 0.1.0 loaded is loaded again. Its ids are computed here as that version documented them. */
class ReloadTest {
    private final Map<String, Document> index = new HashMap<>();
    private int lookUps;

    @TempDir
    Path folder;

    @Test
    void theLinesOfALogGiveWayToItsEntries() throws Exception {
        List<String> lines = IntStream.range(0, 3000)
                .mapToObj(i -> i % 3 == 0 ? "2024-03-25 09:15:02,113 ERROR failed " + i : "at Upload.run:" + i)
                .toList();
        Path log = Files.write(folder.resolve("app.log"), lines).toRealPath();
        for (String line : lines) {
            store(derived(log.toString(), line), line);
        }
        assertThat(load(log)).contains("Deleted 3,000 documents");
        assertThat(index).hasSize(1000);

        lookUps = 0;
        assertThat(load(log)).doesNotContain("Deleted");
        assertThat(index).hasSize(1000);
        assertThat(lookUps).isBetween(1, 100);
    }

    @Test
    void rowsGiveWayToTheirKeysEvenBelowManyNewOnes() throws Exception {
        String rows = IntStream.range(0, 1000)
                .mapToObj(i -> "Hangs,APP-" + i + ",2024-03-25\n")
                .collect(Collectors.joining());
        for (int i = 500; i < 1000; i++) {
            store(derived("", "Hangs", "APP-" + i, "2024-03-25"), "Hangs");
        }
        load(Files.writeString(folder.resolve("jira.csv"), "Summary,Issue key,Created\n" + rows));
        assertThat(index.keySet()).hasSize(1000).allMatch(id -> id.startsWith("APP-"));
    }

    @Test
    void aRowWhoseTimeIsNowFoundLosesThePathFromItsId() throws Exception {
        Path table = Files.writeString(folder.resolve("papers.csv"), "Title,Year\nMoss,2021\n")
                .toRealPath();
        store(derived(table.toString(), "Moss", "2021"), "Moss");
        load(table);
        assertThat(index).containsOnlyKeys(derived("", "Moss", "2021"));
    }

    @Test
    void aNumberThatAnotherFileHasUsedSinceIsLeftAlone() throws Exception {
        String message = "{'id':%d,'type':'message','date':'2024-03-25T15:00:00','text':'%s'}";
        String chat = "{'name':'Buses','id':7,'messages':[" + message.formatted(1, "late") + ","
                + message.formatted(2, "full") + "]}";
        store("1", "late");
        store("2", "a ticket");
        load(Files.writeString(folder.resolve("result.json"), chat.replace('\'', '"')));
        assertThat(index).containsOnlyKeys("telegram/7/1", "telegram/7/2", "2");
    }

    @Test
    void aFileThatWasOneDocumentOfAFolderGivesWayToItsMessages() throws Exception {
        Path mail = Files.createDirectory(folder.resolve("mail"));
        Files.writeString(
                mail.resolve("1.eml"),
                "From: ann@example.org\nDate: 25 Mar 2024 19:05 +0000\nMessage-ID: <m1>\n\nLid off\n");
        Files.writeString(mail.resolve("notes.txt"), "Call Ann\n");
        store("mail/1.eml", "From: ann@example.org");
        store("mail/notes.txt", "Call Ann");
        load(mail);
        assertThat(index).containsOnlyKeys("m1", "mail/notes.txt");
    }

    @Test
    void aTableWhoseIdsHaveNotChangedNeedsNoLookUp() throws Exception {
        store(derived("", "2024-03-25", "Lid off", "kettle"), "Lid off");
        load(Files.writeString(folder.resolve("a.csv"), "date,text,product\n2024-03-25,Lid off,kettle\n"));
        assertThat(index).hasSize(1);
        assertThat(lookUps).isZero();
    }

    private void store(String id, String text) {
        index.put(id, new Document(id, 0, text, List.of(), Map.of()));
    }

    private static String derived(String... values) throws NoSuchAlgorithmException {
        byte[] hash = MessageDigest.getInstance("SHA-256").digest((String.join("\0", values) + "\0").getBytes(UTF_8));
        return Base64.getUrlEncoder().encodeToString(Arrays.copyOf(hash, 15));
    }

    private String load(Path path) throws IOException, InterruptedException {
        StringWriter report = new StringWriter();
        Loading.Result result =
                Loading.run(List.of(path), ReadOptions.forCommand(Map.of()), new MapSink(), new PrintWriter(report));
        assertThat(result.isClean()).as(report.toString()).isTrue();
        return report.toString();
    }

    private final class MapSink implements DocumentSink {
        @Override
        public void accept(Document document) {
            index.put(document.id(), document);
        }

        @Override
        public long deleteStored(List<FormerId> ids) {
            lookUps += ids.size();
            long before = index.size();
            ids.forEach(former ->
                    index.computeIfPresent(former.id(), (id, stored) -> former.matches(stored) ? null : stored));
            return before - index.size();
        }

        @Override
        public void flush() {}

        @Override
        public void finish() {}
    }
}
