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
        assertThat(notes("{'id':1,'text':'a','terms':['b'],'fields':{'c':'d'}}")).isEmpty();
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

    private static String notes(String input, String... options) throws IOException {
        return String.join("\n", upload(input.replace('\'', '"'), options).understood().notes());
    }
}
