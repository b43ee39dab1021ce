package dev.cooccur.input;

import static dev.cooccur.input.Reading.drop;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.cooccur.input.bytes.UnreadableInputException;
import java.io.IOException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Columns are chosen by what they hold, and a reading that looks wrong is refused. */
class ColumnContentTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            variation,verified_reviews,feedback | Black,the lid came off %d,1                               | verified_reviews
            Kunde,Anschrift,Anliegen            | Ann Lee,"%d Main Street, Springfield, IL",der Deckel %1$d ist schon wieder ab | Anliegen
            顧客,申告                            | 山田%d,ドアが閉まらず警告灯が点灯した%1$d                    | 申告
            Subject,What happened               | Lid %d,it came off again on day %1$d                      | Subject,What happened
            Summary,Project description         | Lid %d,A portal for small shops                           | Summary
            Why?,Which apply?                   | too slow %d,"Too dear, Too slow"                          | Why?
            content,note                        | https://example.org/%d,lid off                            | note
            title,subject                       | Lid %d came off,politics                                  | title
            review,days_since_review            | lid off %d,%1$d days                                      | review
            content,replyContent                | lid off %d,Sorry about lid %1$d and thank you             | content
            host,event                          | web%d,disk is full                                        | event
            """)
    void theTextIsTheProse(String header, String row, String text) throws IOException {
        assertThat(drop(table(header, row)).understood().text()).containsExactly(text.split(","));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Due date,Closed,Opened,text    | 2024-01-01,2024-04-01,2024-03-25 09:15,a     | 2024-03-25T09:15:00Z
            Zamknięto,Zgłoszono,text       | 01.04.2024,25.03.2024 09:15,a                | 2024-03-25T09:15:00Z
            Datum,Uhrzeit,text             | 25.03.2024,09:15,a                           | 2024-03-25T09:15:00Z
            date,date_utc,text             | 2024-03-25 18:15,2024-03-25 09:15,a          | 2024-03-25T09:15:00Z
            Created (Europe/Berlin),text   | 2024-03-25 10:15,a                           | 2024-03-25T09:15:00Z
            date,timezone,text             | 2024-03-25 14:45,+0530,a                     | 2024-03-25T09:15:00Z
            date,user_timezone,text        | 2024-03-25 09:15,Asia/Tokyo,a                | 2024-03-25T09:15:00Z
            time,submitted,text            | 35,2024-03-25 09:15,a                        | 2024-03-25T09:15:00Z
            타임스탬프,text                 | 2024. 3. 25 오전 9:15:00,a                    | 2024-03-25T09:15:00Z
            Дата,text                      | 25 марта 2024 г. 09:15,a                     | 2024-03-25T09:15:00Z
            date,text                      | 2024-03-25 10:15:00 +0100 CET,a              | 2024-03-25T09:15:00Z
            Year,Month,Day,text            | 2024,3,25,a                                  | 2024-03-25T00:00:00Z
            Jahr,text                      | 2021,a                                       | 2021-01-01T00:00:00Z
            date,text                      | Mar 2021,a                                   | 2021-03-01T00:00:00Z
            reviewCreatedVersion,at,text   | 9.10.11,2024-03-25 09:15,a                   | 2024-03-25T09:15:00Z
            Stand,Vom,text                 | 2024-03-01 08:00,2024-03-25 09:15:00.0%02d,a  | 2024-03-25T09:15:00
            Model year,Received,text       | 2019,2024-03-25,a                            | 2024-03-25T00:00:00Z
            """)
    void theTimeIsWhenTheRowWasCreated(String header, String row, String time) throws IOException {
        assertThat(drop(table(header, row)).times()).hasSize(30).allMatch(each -> each.startsWith(time));
    }

    @Test
    void columnsWithFewValuesAreFieldsUntilAnOptionSaysOtherwise() throws IOException {
        String reviews = "Tag,text,Sterne,Kunde,Farbe\n"
                + IntStream.range(0, 60)
                        .mapToObj(i -> "2024-03-2" + i % 3 + ",lid " + i + "," + (i % 5 + 1) + ",user" + i + ","
                                + (i % 2 == 0 ? "rot" : "blau") + "\n")
                        .collect(Collectors.joining());
        assertThat(drop(reviews).fields()).startsWith("{farbe=[rot], sterne=[1]}");
        assertThat(drop(reviews, "field=none").fields()).containsOnly("{}");
        assertThat(drop(reviews, "field=Kunde").fields()).startsWith("{kunde=[user0]}");
        assertThat(drop(reviews, "field=Kunde", "field=auto").fields())
                .startsWith("{farbe=[rot], kunde=[user0], sterne=[1]}");
        assertThat(drop(reviews, "field=none").ids()).isEqualTo(drop(reviews).ids());
    }

    @Test
    void aFieldThatNobodyAskedForNeitherMakesNorCostsADocument() throws IOException {
        Reading read = drop(table("text,status", "lid %d,open").repeat(40) + ",open\nlast," + "x".repeat(2000));
        assertThat(read.faults()).isEmpty();
        assertThat(read.skipped()).isEqualTo(1);
        assertThat(read.fields()).startsWith("{status=[open]}").endsWith("{}");
        assertThat(drop("text,status\n,open\n", "field=status").fields()).containsExactly("{status=[open]}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Case Number,text | CS10%d,a               | Case Number
            review_id,text   | 7700000%d,a            | review_id
            review_id,text   | %d,a                   |
            post_id,text     | P77,a%d                |
            customer_id,text | C10%d,a                |
            ID,text          | GROWTH; WATER; N%d,a   |
            """)
    void onlyAKeyOfItsRowIsTheId(String header, String row, String id) throws IOException {
        assertThat(drop(table(header, row)).understood().id()).isEqualTo(id);
    }

    @Test
    void aRowThatOnlyGroupsTheColumnsIsNoHeader() throws IOException {
        Reading read =
                drop(table("Vorgang,,Werte,\nGemeldet,Anliegen,Betrag,Menge", "2024-03-25,der Deckel %d ist ab,3,1"));
        assertThat(read.faults()).isEmpty();
        assertThat(read.understood().text()).containsExactly("Anliegen");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ```json~{"hits": {~"hits": []}}~```              | Markdown fence
            Saved on Monday~Subject: Lid~Message-ID: <m1>~Hi | hold mail
            """)
    void dataThatSomethingSurroundsIsNotTakenForLines(String input, String cause) {
        assertThatIOException().isThrownBy(() -> drop(input.replace('~', '\n'))).withMessageContaining(cause);
    }

    @Test
    void htmlBecomesItsWords() throws IOException {
        assertThat(drop(table("body", "<p>Lid &amp; <b>spout</b></p><p>leak</p>"))
                        .texts())
                .containsOnly("Lid & spout\nleak");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            feedback,score       | 1,%d                        | text   | cannot tell which column holds the text
            body,n               | "{""a"": 1}",%d             | text   | cannot tell which column holds the text
            text,n               | ,%d                         | text   | no row has text
            date,text            | 45376,a                     | time   | 30 of the first 30 rows would be rejected
            Gemeldet,text        | 453%02d,a                   | time   | whether "Gemeldet" is the time
            Quand,text           | 25 Germinal 2024,a          | time   | whether "Quand" is the time
            Date of birth,text   | 1980-03-25,a                | time   | whether "Date of birth" is the time
            Doğum,Kayıt,text     | 1980-03-25,2024-03-25,a     | time   | which of "Doğum", "Kayıt" is the time
            @article{a,          | title = {Moss %d},          | format | numbers or markup
            """)
    void aReadingThatLooksWrongIsRefusedWithItsOption(String header, String row, String option, String cause) {
        assertThatIOException()
                .isThrownBy(() -> drop(table(header, row).replace("},", "}").replace("{a,", "{a")))
                .withMessageContainingAll(cause, option + "=")
                .isInstanceOfSatisfying(
                        UnreadableInputException.class,
                        refusal -> assertThat(refusal.option()).isEqualTo(option));
    }

    @Test
    void namingTheColumnOrSendingAsAProgramLoadsTheFewGoodRows() throws IOException {
        String table = table("date,text", "soon,a") + "2024-03-25,b\n";
        assertThat(drop(table, "time=date").texts()).containsExactly("b");
        assertThat(Reading.upload(table).texts()).containsExactly("b");
    }

    private static String table(String header, String row) {
        return header + "\n"
                + IntStream.range(0, 30).mapToObj(i -> row.formatted(i) + "\n").collect(Collectors.joining());
    }
}
