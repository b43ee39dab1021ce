package dev.cooccur.input;

import static dev.cooccur.input.Reading.upload;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.cooccur.index.Document;
import dev.cooccur.index.Times;
import dev.cooccur.input.options.ReadOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableReadingTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Created At , BODY\n2023-11-28 , \"Late, again\"\n2023-12-01,Thanks",
                "sep=;\ndate;text\n28.11.2023;Late, again\n1.12.2023;Thanks",
                "Feedback\nDate:,2023-12-02\n\ndate,comment,\n2023-11-28,\"Late, again\",\n,,\n2023-12-01,Thanks,",
                "date,text\n2023-11-28,\"Late, again\"\n\ufeffdate,text\n2023-12-01,Thanks\n\u001a",
                "Opened\tTicket description\n11/28/23\tLate, again\n12/1/23\tThanks",
                "Date|Time|Text\n2023-11-28|12:00 AM|Late, again\n2023-12-01|0:00|Thanks",
                "time,date,title,comments\n35,2023-11-28,\"Late, again\",4\n12,2023-12-01,Thanks,0",
                "2023-11-28;Late, again\n2023-12-01;Thanks"
            })
    void findsTheTableAndItsColumns(String table) throws IOException {
        Reading read = upload(table);
        assertThat(read.faults()).isEmpty();
        assertThat(read.texts()).containsExactly("Late, again", "Thanks");
        assertThat(read.times()).containsExactly("2023-11-28T00:00:00Z", "2023-12-01T00:00:00Z");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            a 5" screen                 | a 5" screen
            "never closed               | "never closed
            "No" he said                | "No" he said
            "said "no", twice"          | said "no", twice
            "said \\"no\\", twice"      | said "no", twice
            \"""quoted"" properly"      | "quoted" properly
            """)
    void aStrayQuoteStaysInItsCell(String written, String meant) throws IOException {
        Reading read = upload("text,make\n" + written + ",\"Saab\"\nplain,Audi\n\"two\nlines\",Kia\n", "field=make");
        assertThat(read.texts()).containsExactly(meant, "plain", "two\nlines");
        assertThat(read.documents().get(0).fields()).isEqualTo(Map.of("make", List.of("Saab")));
    }

    @Test
    void pointsOutACellThatSeemsToHaveSwallowedRows() throws IOException {
        String start = "date,text\n2024-03-25,a\n2024-03-25,\"never closed\n";
        assertThat(upload(start + "2024-03-25,b\n2024-03-25,monitor 27\"\n")
                        .understood()
                        .notes())
                .singleElement()
                .asString()
                .contains("lines 3 to 5", "stray quotes");
        assertThat(upload(start + "but only\nprose, really\"\n").understood().notes())
                .isEmpty();
    }

    @Test
    void badRowsAreNamedByTheirLines() throws IOException {
        Reading read =
                upload("date,text\n2023-11-28,\"a\nb\"\nsoon,c\n,d\n2023-11-28,e,f\n2023-11-28\n45376,g\n2023-11-28,h");
        assertThat(read.texts()).containsExactly("a\nb", "h");
        assertThat(read.skipped()).isEqualTo(1);
        assertThat(read.faults())
                .satisfiesExactly(
                        fault -> assertThat(fault).startsWith("4: cannot read the time \"soon\""),
                        fault -> assertThat(fault).isEqualTo("5: the time in \"date\" is empty"),
                        fault -> assertThat(fault).startsWith("6: the row has 3 cells"),
                        fault -> assertThat(fault).contains("8: ", "day number"));
    }

    @Test
    void takesColumnsByNameOrNumber() throws IOException {
        Reading read = upload(
                "No,Seen,Q1,Q2,Car Make,Tags\n7,2023-11-28 09:00,a,b,Saab,air bag; horn\n",
                "id=no",
                "time=2",
                "text=Q2",
                "text=q1",
                "field=car make",
                "terms=Tags",
                "zone=Asia/Tokyo");
        assertThat(read.documents())
                .containsExactly(new Document(
                        "7",
                        Times.parse("2023-11-28"),
                        "b\n\na",
                        List.of("air bag", "horn"),
                        Map.of("car_make", List.of("Saab"))));
    }

    @Test
    void withoutAHeaderTheFirstRowIsADocument() throws IOException {
        Reading read = upload("Saab,loud horn\nAudi,comment\nKia,soft seat\n", "text=2", "field=make=1");
        assertThat(read.texts()).containsExactly("loud horn", "comment", "soft seat");
        assertThat(upload("Who,Said\nSaab,loud\n", "text=2", "header=true").texts())
                .containsExactly("loud");
    }

    @Test
    void oneColumnKeepsItsCommasAndProseIsNoTable() throws IOException {
        assertThat(upload("Comment\nlate, again\n\"a\nb\"\nComment\n").texts())
                .containsExactly("late, again", "a\nb", "Comment");
        assertThat(upload("Well, no\nWell, yes\n").texts()).containsExactly("Well, no", "Well, yes");
        assertThat(upload("[info] up\n\u001b[31mdown\u001b[0m\n").texts()).containsExactly("[info] up", "down");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            who,said~Saab,loud                              |           | "who", "said". Choose with --text COLUMN
            who,text~Saab,loud                              | field=car | there is no column "car"
            seen,called,text~2023-11-28,2023-11-29,a        |           | which of "seen", "called" is the time
            date,text~2023-11-28,a~03/04/2023,b             |           | --date-order
            date,text~23-03-25,a                            |           | --date-order
            date,text~25/03/2023,a~03/25/2023,b             |           | "25/03/2023" on line 2 and "03/25/2023" on line 3
            """)
    void refusesBeforeTheFirstDocumentWhatItCannotTell(String table, String option, String message) throws IOException {
        Path file = Files.writeString(folder.resolve("t.csv"), table.replace('~', '\n'));
        ReadOptions options = option == null ? Reading.command() : Reading.command(option);
        assertThatIOException()
                .isThrownBy(() -> {
                    try (DocumentReader reader = DocumentReader.open(file, options)) {
                        reader.next();
                    }
                })
                .withMessageContaining(message);
    }

    @Test
    void theLastRowCanSettleTheOrderOfAllDates() throws IOException {
        String table = "date,text\n" + "03/04/2023,a\n".repeat(8000) + "03/25/2023,b\n";
        for (Reading read : List.of(upload(table), Reading.file(folder.resolve("t.csv"), table))) {
            assertThat(read.times()).hasSize(8001).containsOnly("2023-03-04T00:00:00Z", "2023-03-25T00:00:00Z");
            assertThat(read.understood().notes()).containsExactly("the dates have the month first");
        }
    }

    @Test
    void aGivenOrderRejectsTheDatesThatDoNotFitIt() throws IOException {
        Reading read = upload("date,text\n03/04/23,a\n03/25/23,b\n", "date_order=dmy");
        assertThat(read.times()).containsExactly("2023-04-03T00:00:00Z");
        assertThat(read.faults()).singleElement().asString().contains("with the day first");
    }

    @Test
    void aGuessedIdThatRepeatsDropsNoRow() throws IOException {
        String table = "ID,text\n1,a\n1,b\n,c\n1,d\n";
        Reading read = upload(table);
        assertThat(read.ids()).doesNotHaveDuplicates().hasSize(4).contains("1", "1~2", "1~3");
        assertThat(read.understood().notes()).last().asString().contains("kept apart", "id=COLUMN");
        assertThat(upload(table, "id=ID").ids()).containsExactly("1", "1", "1");
    }

    @Test
    void aWrongOptionIsNamedAsItWasWritten() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Reading.command("date_order=up"))
                .withMessageStartingWith("--date-order \"up\"");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> upload("a", "zone=Mars"))
                .withMessageStartingWith("zone=\"Mars\"");
    }
}
