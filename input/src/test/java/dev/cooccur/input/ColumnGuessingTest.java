package dev.cooccur.input;

import static dev.cooccur.input.Reading.upload;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which columns and keys are taken when no option names them, and what the report says of the choice. */
class ColumnGuessingTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            Ticket ID,Ticket Description,Product~1,no login,Pro         | field=Product | no login
            Ticket ID,Ticket Description,Tags~1,no login,a              | terms=Tags    | no login
            7,no login,Pro~8,no login,Pro                               | field=3       | no login
            {"ticket_description":"no login","product":"Pro"}           | field=product | no login
            Subject,Ticket Description~Help,no login                    | zone=UTC      | Help~~no login
            {"subject":"Help","ticketBody":"no login","has_notes":true} | zone=UTC      | Help~~no login
            {"text":"no login","page_title":"Home"}                     | zone=UTC      | no login
            Title,Name,Complaint~Mr,Bob,no login                        | zone=UTC      | no login
            Notes,Open comments,Last review~no login,4,2024-03-25       | zone=UTC      | no login
            """)
    void findsAllOfTheText(String input, String option, String text) throws IOException {
        assertThat(upload(input.replace('~', '\n'), option).texts()).containsOnly(text.replace('~', '\n'));
    }

    @Test
    void namesWhatItDidNotUse() throws IOException {
        assertThat(notes("Make,What happened,Date\nSaab,no horn,2024-03-25", "field=Make"))
                .startsWith("not used: \"What happened\". Choose with text=COLUMN");
        assertThat(notes("{'text':'a'}\n{'text':'b','by':{'name':'c'}}")).startsWith("not used: \"by.name\".");
        assertThat(notes("{'id':1,'text':'a','terms':['b'],'fields':{'c':'d'}}"))
                .isEmpty();
    }

    @Test
    void namesEachKeyOfAListThatNoObjectHas() throws IOException {
        assertThat(notes("{'title':'a'}\n{'title':'b','body':'c'}", "text=title,bdy,body"))
                .isEqualTo("no object has \"bdy\"");
    }

    @Test
    void warnsThatAGuessedIdReplacesStoredDocuments() throws IOException {
        assertThat(notes("id,text\n1,a")).contains("replaces any stored document", "id=none");
        assertThat(notes("id,text\n1,a", "id=id")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {"text":"a","time":null,"created_at":"2024-03-25 19:05"}
            {"text":"a","time":null,"date_received":"2024-03-25 19:05"}
            {"body":"a","created":null,"date":"2024-03-25 19:05"}
            {"text":"a","date_received":"2024-03-25 19:05","due_date":"2999-01-01"}
            {"text":"a","time":"202403251905"}
            {"text":"a","time":20240325190500}
            {"text":"a","created_date":"2024-03-25","created_time":"19:05"}
            Created Date,Created Time,text~2024-03-25,19:05,a
            Handling Time,Order Time,Order Date,text~00:10,7:05 PM,2024-03-25,a
            """)
    void findsTheWholeTime(String input) throws IOException {
        assertThat(upload(input.replace('~', '\n')).times()).containsExactly("2024-03-25T19:05:00Z");
    }

    @Test
    void aNumberThatCanBeEpochMillisecondsStaysSo() throws IOException {
        assertThat(upload("{\"text\":\"a\",\"time\":191203200000}").times()).containsExactly("1976-01-23T00:00:00Z");
    }

    @Test
    void eachObjectFallsBackByItselfAndThoseWithoutATimeAreCounted() throws IOException {
        String lines = """
                {"text":"a","time":null,"date":"2024-01-01"}
                {"text":"b","time":"2024-01-02","date":"2024-01-01"}
                {"text":"c","time":null,"date":null}
                {"text":"d"}
                """;
        assertThat(upload(lines).times()).hasSize(4).startsWith("2024-01-01T00:00:00Z", "2024-01-02T00:00:00Z");
        assertThat(notes(lines)).isEqualTo("rows without a time got the time of arrival: 2");
    }

    private static String notes(String input, String... options) throws IOException {
        return String.join(
                "\n", upload(input.replace('\'', '"'), options).understood().notes());
    }
}
