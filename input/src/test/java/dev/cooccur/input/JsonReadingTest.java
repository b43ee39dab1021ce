package dev.cooccur.input;

import static dev.cooccur.input.Reading.upload;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cooccur.index.Document;
import dev.cooccur.index.Times;
import dev.cooccur.input.options.ReadOptions;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class JsonReadingTest {
    @Test
    void readsEveryPartOfADocument() throws IOException {
        Reading read = upload("""
                {"id": 7, "time": 1000, "text": " Horn ", "terms": ["air bag"], "fields": {"make": "Volvo", "year": [2019, 2020], "none": null}}
                """);
        assertThat(read.documents())
                .containsExactly(new Document(
                        "7",
                        1_000_000,
                        " Horn ",
                        List.of("air bag"),
                        Map.of("make", List.of("Volvo"), "year", List.of("2019", "2020"))));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'text':'a'}\n\n{'text':'b'}",
                "[{'text':'a'},{'text':'b'}]",
                "[\n {\n  'text': 'a'\n },\n {\n  'text': 'b'\n },\n]\n",
                "{\n 'text': 'a'\n}\n{\n 'text': 'b'\n}",
                "{'text':'a'}{'text':'b'}",
                "{'text':'a'},\n{'text':'b'}",
                "[{'text':'a'}]\n[{'text':'b'}]",
                "{'count':2,'tags':[],'tickets':[{'Body':'a'},{'Body':'b'}],'next':null}"
            })
    void readsEveryLayout(String json) throws IOException {
        Reading read = upload(json.replace('\'', '"'));
        assertThat(read.texts()).containsExactly("a", "b");
        assertThat(read.faults()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {"text": oops                          | not valid JSON
            {"text": "open                         | not valid JSON
            42                                     | expected a JSON object
            {}                                     | needs one of text, terms and fields
            {"txet": "a"}                          | its keys are "txet"
            {"text": " "}                          | the document is empty
            {"text": {"a": 1}}                     | found an object
            {"text": "a", "fields": "make"}        | fields must be an object
            {"text": "a", "id": ""}                | the id is empty
            {"text": "a", "id": "\\ud83d"}         | broken Unicode
            {"text": "a", "time": "soon"}          | cannot read the time "soon"
            {"text": "a", "time": ""}              | is empty
            {"text": "a", "time": true}            | cannot read the time "true"
            {"text": "a", "time": {}}              | is empty
            {"text": "a", "time": []}              | is empty
            {"text": "a", "time": [1, 2]}          | expected one value
            {"text": "a", "time": 1e99}            | cannot read the time
            {"text": "a", "time": "2999-01-01"}    | more than a day ahead
            {"body": "a", "created": null}         | is empty
            """)
    void aBadLineCostsOnlyItself(String line, String cause) throws IOException {
        Reading read = upload(line + "\n{\"text\":\"a\"}\n" + line + "\n{\"text\":\"b\"}\n");
        assertThat(read.texts()).containsExactly("a", "b");
        assertThat(read.faultLines()).containsExactly(1L, 3L);
        assertThat(read.faults())
                .allSatisfy(fault -> assertThat(fault).contains(cause).doesNotContain("`", "REDACTED"));
    }

    @Test
    void aBadItemOfAnArrayCostsOnlyItselfAndAMissingEndIsReported() throws IOException {
        Reading read = upload("[{\"text\":\"a\"},\n{\"text\":oops},\n7,\n{\"text\":\"b}\"}\n");
        assertThat(read.texts()).containsExactly("a", "b}");
        assertThat(read.faultLines()).containsExactly(2L, 3L, 5L);
    }

    @Test
    void picksNestedKeysByPath() throws IOException {
        Reading read = upload(
                """
                {"key": "K-1", "fields": {"summary": "Horn", "notes": [{"body": "loud"}, {"body": "very"}], "at": "25 Mar 2024"}, "by": {"Team Name": "Red"}}
                """, "id=key", "text=fields.summary,fields.notes.body", "time=fields.at", "field=team=by.Team Name");
        assertThat(read.documents())
                .containsExactly(new Document(
                        "K-1",
                        Times.parse("2024-03-25"),
                        "Horn\n\nloud\n\nvery",
                        List.of(),
                        Map.of("team", List.of("Red"))));
    }

    @Test
    void findsTimesUnderOtherNames() throws IOException {
        Reading read = upload("""
                {"body": "a", "created": {"$date": "2024-03-25"}}
                {"body": "b", "Date received": "25.03.2024"}
                """);
        assertThat(read.times()).containsExactly("2024-03-25T00:00:00Z", "2024-03-25T00:00:00Z");
    }

    @Test
    void aRequestsDocumentsGetNewIdsAndTheTimeOfArrival() throws IOException {
        long before = System.currentTimeMillis();
        Document first =
                upload("{\"text\":\"a\",\"id\":null,\"time\":null}").documents().get(0);
        assertThat(first.time()).isBetween(before, System.currentTimeMillis());
        assertThat(upload("{\"text\":\"a\"}").ids()).hasSize(1).doesNotContain(first.id());
    }

    @Test
    void ourOwnIdReplacesWhereAGuessedOneIsKeptApart() throws IOException {
        assertThat(upload("{\"id\":1,\"text\":\"a\"}\n{\"id\":1,\"text\":\"b\"}")
                        .ids())
                .containsExactly("1", "1");
        assertThat(upload("{\"id\":1,\"body\":\"a\"}\n{\"id\":1,\"body\":\"b\"}")
                        .ids())
                .containsExactly("1", "1~2");
    }

    @Test
    void saysWhenANamedKeyNeverOccurs() throws IOException {
        assertThat(upload("{\"text\":\"a\"}", "field=mkae").understood().notes())
                .singleElement()
                .asString()
                .contains("mkae");
    }

    @Test
    void whatClaimsToBeJsonIsNotTakenForPlainText() throws IOException {
        Reading read = Reading.of(DocumentReader.open(
                new ByteArrayInputStream("not json".getBytes(UTF_8)),
                "application/json",
                ReadOptions.forRequest(Map.of())));
        assertThat(read.faults()).singleElement().asString().contains("not valid JSON");
        assertThat(upload("not json").texts()).containsExactly("not json");
    }

    @Test
    void aMalformedArrayIsNotTakenForPlainText() throws IOException {
        Reading read = upload("[{text:\"a\"}, {\"text\":\"b\"}]");
        assertThat(read.texts()).containsExactly("b");
        assertThat(read.faults()).singleElement().asString().contains("not valid JSON");
    }
}
