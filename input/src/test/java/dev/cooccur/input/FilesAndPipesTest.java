package dev.cooccur.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.cooccur.index.Document;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FilesAndPipesTest {
    @TempDir
    Path folder;

    @Test
    void derivedIdsKeepTheirStoredForm() throws IOException {
        // printf '\0002023-11-28\0Thanks\0' | sha256sum, of which the first 15 bytes in URL-safe Base64
        assertThat(Reading.file(folder.resolve("a.csv"), "date,text\n2023-11-28,Thanks\n2023-11-28,Thanks\n")
                        .ids())
                .containsExactly("4AJCHQLJSjzUI3lOB7Z7", "4AJCHQLJSjzUI3lOB7Z7~2");
    }

    @Test
    void derivedIdsSurviveSortingRenamingNewRowsAndOtherOptions() throws IOException {
        List<String> first = Reading.file(
                        folder.resolve("a.csv"), "date,text,make\n2023-11-28,a,Kia\n2023-11-29,b,Kia\n")
                .ids();
        Reading later = Reading.file(
                folder.resolve("b.csv"),
                "date,text,make\n2023-11-28,a,Saab\n2023-11-29,b,Kia\n2023-11-28,a,Kia\n",
                "field=make",
                "zone=+02:00");
        assertThat(later.ids()).doesNotHaveDuplicates().endsWith(first.get(1), first.get(0));
    }

    @Test
    void equalRowsWithoutATimeStayApartInDifferentFiles() throws IOException {
        List<String> monday =
                Reading.file(folder.resolve("monday.txt"), "disk full\n").ids();
        assertThat(Reading.file(folder.resolve("monday.txt"), "disk full\n").ids())
                .isEqualTo(monday);
        assertThat(Reading.file(folder.resolve("monday.txt"), "disk full\n", "id=new")
                        .ids())
                .isNotEqualTo(monday);
        assertThat(Reading.file(folder.resolve("tuesday.txt"), "disk full\n").ids())
                .isNotEqualTo(monday);
    }

    @Test
    void aFolderGivesADocumentForEachFileAndTheRowsOfItsTables() throws IOException {
        Path notes = Files.createDirectories(folder.resolve("notes/2023")).getParent();
        Files.setLastModifiedTime(
                Files.writeString(notes.resolve("2023/may.md"), "date,text\r\nstill prose\n"),
                FileTime.fromMillis(5000));
        Files.writeString(notes.resolve(".hidden"), "no");
        Files.writeString(notes.resolve("a.csv"), "id,text\n1,first\n");
        Files.writeString(notes.resolve("b.csv"), "id,text\n1,second\n");
        Files.writeString(notes.resolve("empty.txt"), "");
        InputFiles files = new InputFiles(List.of(notes), Reading.command());
        List<Document> documents = new ArrayList<>();
        for (InputFiles.Member member : files.members()) {
            documents.addAll(Reading.of(member.open()).documents());
        }
        assertThat(documents).extracting(Document::id).containsExactly("notes/2023/may.md", "1", "1~2");
        assertThat(documents.get(0))
                .extracting(Document::text, Document::time)
                .containsExactly("date,text\nstill prose", 5000L);
        assertThat(files.bytesRead()).isEqualTo(files.totalBytes());
    }

    @Test
    void aMissingFileIsFoundBeforeAnyIsRead() {
        assertThatIOException()
                .isThrownBy(() -> new InputFiles(List.of(Path.of("-"), folder.resolve("gone.csv")), Reading.command()))
                .withMessageEndingWith("gone.csv: no such file or folder");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{\"text\":\"up\"}\n",
                "up\n",
                "date,text\r\n25/03/2023,\"up\"\r",
                "[{\"text\":\"up\"}\n",
                "{\"body\":\"up\",\"n\":1}\n",
                "2024-03-25 09:15:02,113 INFO up\r\n"
            })
    void aPipeGivesEachDocumentWithoutWaitingForTheNext(String start) throws IOException {
        InputStream pipe = new ByteArrayInputStream(start.getBytes(UTF_8)) {
            @Override
            public synchronized int read(byte[] into, int offset, int length) {
                assertThat(available())
                        .as("bytes ready, without which this read would wait")
                        .isPositive();
                return super.read(into, offset, length);
            }
        };
        try (DocumentReader reader = DocumentReader.open(pipe, Reading.command())) {
            assertThat(((Entry.Accepted) reader.next()).document().text()).isEqualTo("up");
        }
    }
}
