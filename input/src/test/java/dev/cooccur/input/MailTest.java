package dev.cooccur.input;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cooccur.index.Document;
import dev.cooccur.index.Times;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Generated messages. */
class MailTest {
    private static final String SEPARATOR = "From ann@example.org Tue Mar 26 08:00:00 2024\n";
    private static final String HEADER = "From: Ann <ann@example.org>\nDate: Mon, 25 Mar 2024 20:05:00 +0100 (CET)\n";

    @Test
    void decodesEachPartAndLeavesOutHeadersAndAttachments() throws IOException {
        String message = HEADER + """
                Message-ID: <m1@example.org>
                Subject: Re: [help] =?ISO-8859-1?Q?T=FCr?=
                 klemmt
                Content-Type: multipart/mixed; boundary=a

                --a
                Content-Type: multipart/alternative; boundary=b

                --b
                Content-Type: text/plain; charset=koi8-r
                Content-Transfer-Encoding: quoted-printable

                =E4=D7=C5=D2=D8 is st=
                uck
                --b
                Content-Type: text/html

                <p>the same again</p>
                --b--
                --a
                Content-Type: text/plain
                Content-Disposition: attachment; filename=log.txt

                %s
                --a--
                """.formatted(("x".repeat(75) + "\n").repeat(70_000));
        for (String mail : List.of(message, message.replace("\n", "\r\n"), SEPARATOR + message)) {
            assertThat(Reading.upload(mail).documents())
                    .containsExactly(new Document(
                            "m1@example.org",
                            Times.parse("2024-03-25T19:05:00Z"),
                            "Tür klemmt\n\nДверь is stuck",
                            List.of(),
                            Map.of("from", List.of("ann@example.org"))));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "\nStill broken.\n\nOn Mon, 25 Mar 2024, Bo wrote:\n> Try again\n> now",
                "\nAm 25.03.24 um 10:00 schrieb Bo:\n> Try again\n\nStill broken.",
                "\nStill broken.\n\nOn Mon, Mar 25, 2024 at 10:00 AM Bo <\nbo@example.org> wrote:\n\n> Try again",
                "\nStill broken.\n\n-----Original Message-----\nFrom: Bo\nSent: Monday\nTo: Ann\n\nTry again",
                "\nStill broken.\n________________________________\nVon: Bo\nGesendet: Montag\nAn: Ann\n\nTry again",
                "\nStill broken.\n-- \nAnn Lee, Example Ltd",
                "\n---------- Forwarded message ---------\nFrom: Bo\nDate: Monday\nSubject: Door\n\nStill broken.",
                "Content-Type: text/html\n\n<style>p{}</style><div>Still <b>broken</b>.</div><div class=gmail_quote>Try again</div>"
            })
    void keepsOnlyWhatTheSenderWrote(String rest) throws IOException {
        assertThat(Reading.upload(HEADER + rest).texts()).containsExactly("Still broken.");
    }

    /** Found by fuzzing: the library crashed when told to start the body at such a line. */
    @Test
    void aMalformedHeaderLineIsPassedOver() throws IOException {
        String rest = "Content-Type: multipart/mixed; boundary=x\nno header\n\n--x\n\nLid off\n--x--\n";
        assertThat(Reading.upload(SEPARATOR + HEADER + rest).texts()).containsExactly("Lid off");
    }

    @Test
    void aMailboxIsCutOnlyAtSeparatorsAndABadMessageCostsOnlyItself() throws IOException {
        Reading read = Reading.upload(SEPARATOR + HEADER + "\nFrom now on it leaks\n>From the lid\n\n"
                + SEPARATOR + HEADER + "Content-Type: text/plain; charset=x-none\n\nlost\n\n"
                + SEPARATOR + "From: bo at example.org (Bo)\nSubject: No date\n\n");
        assertThat(read.texts()).containsExactly("From now on it leaks\nFrom the lid", "No date");
        assertThat(read.times()).containsExactly("2024-03-25T19:05:00Z", "2024-03-26T08:00:00Z");
        assertThat(read.fields()).endsWith("{from=[bo@example.org]}");
        assertThat(read.faults()).singleElement().asString().startsWith("8: ").contains("x-none");
    }
}
