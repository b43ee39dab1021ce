package dev.cooccur.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.IOException;
import java.util.Collections;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WrappedJsonTest {
    @ParameterizedTest
    @ValueSource(ints = {1, 100, 5000})
    void readsEveryPage(int size) throws IOException {
        String rows = String.join(",", Collections.nCopies(size, "{'text':'login fails'}"));
        Reading read = read(("{'next':'\\'data\\':[}','data':[" + rows + "],'meta':{'data':[{'n':1}]}}\n").repeat(3));
        assertThat(read.documents()).hasSize(3 * size);
        assertThat(read.faults()).isEmpty();
    }

    @Test
    void whatIsNoPageIsReportedAndCostsOnlyItself() throws IOException {
        Reading read = read("{'data':[{'text':'a'}]}\n{'error':429}\nBad Gateway\n{'data':[]}\n{'data':[{'text':'b'}]");
        assertThat(read.texts()).containsExactly("a", "b");
        assertThat(read.faultLines()).containsExactly(2L, 3L, 5L);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'status':'ok','message':'success','data':[{'text':'a'},{'text':'b'}]}",
                "{'title':'Export of March','tickets':[{'text':'a'},{'text':'b'}]}",
                "{'meta':[{'k':'v'}],'cases':[{'subject':'a'},{'subject':'b'}]}",
                "{'message':'ok','data':[{'text':'a'}]}\n{'message':'ok','data':[{'text':'b'}]}",
                "{'caf\\u00e9':[{'case_notes':'a'},{'case_notes':'b'}]}"
            })
    void takesTheArrayThatHasText(String json) throws IOException {
        Reading read = read(json);
        assertThat(read.texts()).containsExactly("a", "b");
        assertThat(read.faults()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'data':[{'text':'b'}],'text':'a'}",
                "{'body':'a','results':[{'text':'b'}]}",
                "{'title':'a','comments':[{'text':'b'}]}",
                "{'title':'a','authors':[{'name':'b'}]}",
                "{'id':1,'title':'a','data':[{'text':'b'}]}",
                "{'title':'a','date':'2024-03-25','steps':[{'text':'b'}]}",
                "{'title':'a','steps':[{'text':'b'}]}\n{'title':'a'}",
                "{'steps':[{'text':'b'}]}\n{'text':'a'}"
            })
    void aDocumentThatHoldsAnArrayStaysADocument(String json) throws IOException {
        assertThat(read(json).texts()).containsOnly("a");
    }

    @Test
    void refusesARealChoiceUntilItIsMade() throws IOException {
        String two = "{'groups':[{'description':'a'}],'tickets':[{'description':'b'}]}";
        assertThatIOException().isThrownBy(() -> read(two)).withMessageContainingAll("groups", "tickets", "rows=KEY");
        Reading chosen = read(two, "rows=tickets");
        assertThat(chosen.texts()).containsExactly("b");
        assertThat(chosen.understood().notes()).last().asString().startsWith("skipped the objects under \"groups\"");
        assertThat(read(two, "rows=tikets").faults()).singleElement().asString().contains("tikets");

        String either = "{'title':'a','steps':[{'text':'b'}]}";
        assertThatIOException().isThrownBy(() -> read(either)).withMessageContaining("rows=none");
        assertThat(read(either, "rows=none").texts()).containsExactly("a");
    }

    @Test
    void aFieldThatTheWrapperHasTooDoesNotMakeItADocument() throws IOException {
        assertThat(read("{'status':'ok','data':[{'text':'a','status':'open'}]}", "field=status")
                        .texts())
                .containsExactly("a");
    }

    private static Reading read(String json, String... options) throws IOException {
        return Reading.upload(json.replace('\'', '"'), options);
    }
}
