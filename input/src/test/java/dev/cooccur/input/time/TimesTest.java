package dev.cooccur.input.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cooccur.index.Durations;
import dev.cooccur.index.Times;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TimesTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "2024-03-25T19:05:00Z",
                "2024-03-25T19:05:00.000000Z",
                "2024-03-25t19:05z",
                "2024-03-25 19:05",
                "2024/3/25 19:05",
                "2024-03-25T20:05:00+01:00",
                "2024-03-25 14:05:00-05",
                "2024-03-25T20:05:00+01:00[Europe/Paris]",
                "2024-03-26 00:35:00 +0530",
                "2024-03-25 19:05:00,000",
                "2024-03-25 19:05:00 UTC",
                "2024-03-25 20:05 GMT+1",
                "25.03.2024 19:05",
                "25. März 2024 um 19:05 Uhr",
                "3/25/24 7:05 PM",
                "3/25/2024, 7:05:00\u202fp.m.",
                "25-Mar-24 19:05",
                "25/Mar/24 7:05 PM",
                "March 25th, 2024 at 3:05pm EDT",
                "7:05 PM · Mar 25, 2024",
                "Mon, 25 Mar 2024 12:05:00 -0700 (PDT)",
                "Mon Mar 25 19:05:00 +0000 2024",
                "Mon Mar 25 20:05:00 CET 2024",
                "Mon Mar 25 2024 20:05:00 GMT+0100 (Central European Standard Time)",
                "25/Mar/2024:19:05:00 +0000",
                "20240325T190500Z",
                "20240325190500",
                "202403251905",
                "2024年3月25日 19:05",
                "1711393500",
                "1711393500.0",
                "1711393500000",
                "1711393500000000",
                "1711393500000000000"
            })
    void readsEverySpellingOfOneInstant(String written) {
        assertThat(Times.format(WrittenTime.parse(written, ZoneOffset.UTC, null)))
                .isEqualTo("2024-03-25T19:05:00Z");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            20240325                 | 2024-03-24T23:00:00Z
            2024-07-01 12:00         | 2024-07-01T10:00:00Z
            2024-07-01 12:00Z        | 2024-07-01T12:00:00Z
            25 Dec 99 12:00 AM       | 1999-12-24T23:00:00Z
            Dec 25, 1999 12 pm       | 1999-12-25T11:00:00Z
            1801010101               | 2027-01-27T00:35:01Z
            1801010101000            | 2027-01-27T00:35:01Z
            """)
    void theZoneAppliesOnlyWhereNoneIsWritten(String written, String expected) {
        assertThat(Times.format(WrittenTime.parse(written, ZoneId.of("Europe/Berlin"), null)))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "yesterday",
                "2024-02-30",
                "2024-03",
                "Mar 25",
                "2024",
                "45376",
                "1.71139E+12",
                "19:05",
                "2024-03-25 25:00",
                "2024-03-25 19:05 IST",
                "2024-03-25 13:05 PM",
                "03/04/2024",
                "13/13/2024",
                "1/2/345",
                "99999999999-1-1",
                "2024-03-25 19:05 (Tokyo)",
                "2024-03-25T19:05:6xZ"
            })
    void refusesWhatItWouldHaveToGuess(String written) {
        assertThatThrownBy(() -> WrittenTime.parse(written, ZoneOffset.UTC, null))
                .isInstanceOf(DateTimeException.class);
    }

    @Test
    void whatIsFormattedIsParsedBack() {
        Random random = new Random(1);
        for (int i = 0; i < 5000; i++) {
            long time = random.nextLong(-80_000_000_000_000L, 80_000_000_000_000L)
                    / (i % 2 == 0 ? 1 : 1000)
                    * (i % 2 == 0 ? 1 : 1000);
            String written = Times.format(time);
            assertThat(Times.parse(written)).as(written).isEqualTo(time);
            assertThat(WrittenTime.parse(written, ZoneId.of("Asia/Tokyo"), null))
                    .as(written)
                    .isEqualTo(time);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "2024-03-25, 2024-03-25T00:00:00Z",
        "2024-03-25T20:05:00 01:00, 2024-03-25T19:05:00Z",
        "2024-03-25 19:05, 2024-03-25T19:05:00Z",
        "20080915, 2008-09-15T00:00:00Z",
        "20080915190500, 2008-09-15T19:05:00Z",
        "-1, 1969-12-31T23:59:59Z",
        "1711393500123, 2024-03-25T19:05:00.123Z"
    })
    void parsesParameters(String written, Instant expected) {
        assertThat(Times.parse(written)).isEqualTo(expected.toEpochMilli());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "soon",
                "25.03.2024",
                "2008",
                "200809",
                "20080931",
                "15092008",
                "9223372036854775807",
                "+999999999-01-01"
            })
    void namesAParameterThatIsNoTime(String written) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Times.parse(written))
                .withMessageContaining(written);
    }

    @ParameterizedTest
    @CsvSource({"250ms, 250, 250ms", "90s, 90000, 90s", "120m, 7200000, 2h", "4w, 2419200000, 28d"})
    void parsesAndFormatsDurations(String written, long millis, String formatted) {
        assertThat(Durations.parse(written)).hasMillis(millis);
        assertThat(Durations.format(Durations.parse(written))).isEqualTo(formatted);
    }

    @ParameterizedTest
    @ValueSource(strings = {"7", "0s", "-1h", "1M", "1.5h", "999999999999999999w"})
    void namesADurationThatIsNone(String written) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Durations.parse(written))
                .withMessageContaining(written);
    }
}
