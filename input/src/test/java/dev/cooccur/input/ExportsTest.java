package dev.cooccur.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.cooccur.index.Document;
import dev.cooccur.index.Times;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Generated rows, in the shapes that trackers, search engines, surveys and literature databases export. */
class ExportsTest {
    private static final long MORNING = Times.parse("2024-03-25T09:15:00Z");

    @Test
    void jiraAsCsvKeepsItsKeyWhenARowChanges() throws IOException {
        String export = """
                Summary,Issue key,Issue id,Status,Project description,Updated,Created,Labels,Labels,Description,Comment,Comment
                Export hangs,APP-1,10001,%s,Billing portal,27/Mar/24 8:00 AM,25/Mar/24 9:15 AM,ui,slow,{code}stuck{code},"26/Mar/24 9:00 AM;5b10ac;Me too; twice",
                """;
        assertThat(Reading.drop(export.formatted("Open")).documents())
                .containsExactly(new Document(
                        "APP-1",
                        MORNING,
                        "Export hangs\n\nstuck\n\nMe too; twice",
                        List.of(),
                        Map.of("status", List.of("Open"), "label", List.of("ui", "slow"))));
        assertThat(Reading.drop(export.formatted("Done")).ids()).containsExactly("APP-1");
    }

    @Test
    void jirasApiHasItsDescriptionAsATree() throws IOException {
        Reading read = json("""
                {'total':1,'issues':[{'id':'101','key':'APP-1','fields':{'summary':'Export hangs','created':'2024-03-25T10:15:00.000+0100',
                 'status':{'name':'Open','description':'Not started'},'description':{'type':'doc','version':1,'content':[
                  {'type':'paragraph','content':[{'type':'text','text':'It '},{'type':'text','text':'never'},{'type':'text','text':' ends'}]},
                  {'type':'bulletList','content':[{'type':'listItem','content':[{'type':'paragraph','content':[{'type':'text','text':'twice'}]}]}]}]}}}]}""");
        assertThat(read.documents())
                .containsExactly(new Document(
                        "101",
                        MORNING,
                        "Export hangs\n\nIt never ends\ntwice",
                        List.of(),
                        Map.of("status", List.of("Open"))));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "[{'id':1,'number':1,'title':'Disk full','comments':3,'updated_at':'2024-04-01T00:00:00Z','created_at':'2024-03-25T09:15:00Z','body':null}]",
                "{'result':[{'number':'INC01','sys_updated_on':'2024-04-01 00:00:00','opened_at':'2024-03-25 09:15:00','short_description':'Disk full'}]}",
                "{'took':3,'hits':{'total':{'value':1},'hits':[{'_id':'a','_source':{'@timestamp':'2024-03-25T09:15:00Z','message':'Disk full'}}]}}",
                "{'_id':'a','_source':{'@timestamp':'2024-03-25T09:15:00Z','message':'Disk full','replies':[{'text':'Me too'}]}}",
                "{'data':{'repository':{'name':'x','issues':{'edges':[{'node':{'title':'Disk full','createdAt':'2024-03-25T09:15:00Z'}}]}}}}",
                "{'kind':'Listing','data':{'children':[{'kind':'t3','data':{'title':'Disk full','created_utc':1711358100.0}}]}}",
                "{'message':'ok','response':{'docs':[{'title':'Disk full','date':'2024-03-25 09:15'}]}}",
                "[{'page':1,'items':[{'title':'Disk full','date':'2024-03-25 09:15'}]},{'page':2,'items':[]}]",
                "[{'_id':{'$oid':'65f0a1'},'beschwerde':'Disk full','eingang':'25.03.2024 09:15'}]"
            })
    void findsDocumentsAtAnyDepth(String export) throws IOException {
        Reading read = json(export);
        assertThat(read.faults()).isEmpty();
        assertThat(read.texts()).containsExactly("Disk full");
        assertThat(read.times()).containsExactly("2024-03-25T09:15:00Z");
    }

    @Test
    void twoDeepArraysOfTextNeedAPath() throws IOException {
        String two = "{'shop':{'reviews':[{'text':'loud'}],'questions':[{'text':'how big'}]}}";
        assertThatIOException()
                .isThrownBy(() -> json(two))
                .withMessageContainingAll("shop.reviews", "shop.questions", "rows=PATH");
        assertThat(json(two, "rows=shop.reviews").texts()).containsExactly("loud");
    }

    @Test
    void qualtricsHasThreeHeaderRowsAndAZone() throws IOException {
        String export = """
                StartDate,EndDate,ResponseId,Q1,Q2
                Start Date,End Date,Response ID,How was it?,What should we improve?
                "{""ImportId"":""startDate"",""timeZone"":""America/Denver""}","{""ImportId"":""endDate""}","{""ImportId"":""_recordId""}","{""ImportId"":""QID1""}","{""ImportId"":""QID2_TEXT""}"
                2024-03-25 03:15:00,2024-03-25 03:20:00,R_1,Neither good nor bad,Shorter queues
                2024-03-26 03:15:00,2024-03-26 03:20:00,R_2,Very good indeed,
                """;
        Reading read = Reading.drop(export, "zone=Asia/Tokyo");
        assertThat(read.documents())
                .containsExactly(new Document("R_1", MORNING, "Shorter queues", List.of(), Map.of()));
        assertThat(read.faults()).isEmpty();
        assertThat(read.notes()).contains("the header has 3 rows", "America/Denver");
        assertThat(Reading.drop(export, "text=How was it?").texts())
                .containsExactly("Neither good nor bad", "Very good indeed");
    }

    @Test
    void aHeadingThatIsAlmostAQuestionsCodeIsReadAtOnce() throws IOException {
        assertThat(Reading.drop("Q1" + "_".repeat(200) + "!,text\na,b\n").texts())
                .containsExactly("b");
    }

    @Test
    void surveyMonkeyHasThePartsOfItsQuestionsInASecondRow() throws IOException {
        Reading read = Reading.drop("""
                Respondent ID,Start Date,End Date,How was it?,,Anything else?
                ,,,Response,Comments,Open-Ended Response
                11400001,03/25/2024 09:15:00 AM,03/25/2024 09:20:00 AM,Not so good,Cold soup,Shorter queues
                """);
        assertThat(read.documents())
                .containsExactly(new Document("11400001", MORNING, "Cold soup\n\nShorter queues", List.of(), Map.of()));
        assertThat(read.faults()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            X:1    | FN Index~VR 1.0~PT J~AU Lee, A~TI Moss on~   walls~DE moss; old~   walls~ID GROWTH~AB We count.~CR Bo, 1999~PY 2021~UT X:1~ER~~EF
            X:1    | PT¬AU¬TI¬DE¬ID¬AB¬PY¬UT~J¬Lee, A¬Moss on walls¬moss; old walls¬GROWTH; WATER¬We count.¬2021¬X:1¬
            X:1    | Article Title,Source Title,Author Keywords,Abstract,Publication Year,UT (Unique WOS ID)~Moss on walls,,moss; old walls,We count.,2021,X:1
            10.1/x | Provider: Index~~TY  - JOUR~T1  - Moss on walls~KW  - moss~KW  - old walls~N2  - We~count.~Y1  - 2021///~DO  - 10.1/x~ER  -
            77     | PMID- 77~DP  - 2021~TI  - Moss on~      walls~AB  - We count.~MH  - *moss/growth~MH  - old walls
            e-1    | Title,Year,Source title,Abstract,Author Keywords,Conference date,EID~Moss on walls,2021,,We count. © 2021 Example,moss; old walls,3 May 2020,e-1
            """)
    void readsEachKindOfBibliography(String id, String export) throws IOException {
        Reading read = Reading.drop(export.replace('~', '\n').replace('¬', '\t'));
        assertThat(read.ids()).containsExactly(id);
        assertThat(read.texts()).containsExactly("Moss on walls\n\nWe count.");
        assertThat(read.times()).containsExactly("2021-01-01T00:00:00Z");
        assertThat(read.documents().get(0).terms()).containsExactly("moss", "old walls");
    }

    @Test
    void eachReferenceStartsAfreshAndOneWithoutAYearIsNamed() throws IOException {
        Reading read = Reading.drop(
                "PMID- 1\nDP  - 2021 Mar 5\nTI  - a\nAB  - b\n\nPMID- 2\nTI  - c\n\nPMID- 3\nDP  - 2020 Nov-Dec\nTI  - d\n");
        assertThat(read.texts()).containsExactly("a\n\nb", "d");
        assertThat(read.times()).containsExactly("2021-03-05T00:00:00Z", "2020-11-01T00:00:00Z");
        assertThat(read.faultLines()).containsExactly(6L);
    }

    private static Reading json(String json, String... options) throws IOException {
        return Reading.drop(json.replace('\'', '"'), options);
    }
}
