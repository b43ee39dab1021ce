package dev.cooccur.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import dev.cooccur.index.Document;
import dev.cooccur.index.Times;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Generated messages, in the shapes that chat programs export. */
class ChatTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "3/25/24, 21:15 - ",
                "3/25/24, 9:15\u202fPM - ",
                "25/03/2024, 9:15 pm - ",
                "25/3/24 9:15 p.\u00a0m. - ",
                "25.03.24, 21:15 - ",
                "25.03.24, 9:15 nachm. - ",
                "25.03.24, 9:15 abends - ",
                "25/03/2024 à 21:15 - ",
                "25/03/24 21.15 - ",
                "25/03/2024 9:15 da noite - ",
                "25-03-2024 21:15 - ",
                "2024-03-25, 9:15 p.m. - ",
                "2024/3/25 晚上9:15 - ",
                "2024. 3. 25. 오후 9:15 - ",
                "\u200f٢٥\u200f/٣\u200f/٢٠٢٤، ٩:١٥ م - ",
                "[3/25/24, 9:15:00\u202fPM] ",
                "\u200e[25.03.24, 21:15:00] ",
                "[25.3.2024 klo 21.15.00] ",
                "[2024/03/25 午後9:15:00] ",
                "[21:15, 25/03/2024] ",
                "25/03/2024, 21:15:00: "
            })
    void readsWhatsAppInEachRegionalForm(String stamp) throws IOException {
        Reading read = Reading.drop(
                stamp + "Ann Lee: lift stuck: again\non floor 3\n" + stamp + "\u202a+1 555 0100\u202c:\u00a0ok\n");
        assertThat(read.faults()).isEmpty();
        assertThat(read.texts()).containsExactly("lift stuck: again\non floor 3", "ok");
        assertThat(read.times()).containsOnly("2024-03-25T21:15:00Z");
        assertThat(read.fields()).containsExactly("{author=[Ann Lee]}", "{author=[+1 555 0100]}");
    }

    @Test
    void skipsWhatsAppsNoticesAndPlaceholders() throws IOException {
        Reading read = Reading.drop("""
                3/25/24, 09:00 - Messages and calls are end-to-end encrypted.
                3/25/24, 09:01 - Ann changed the subject to "Lifts: news"
                3/25/24, 09:02 - Ann: <Media omitted>
                3/25/24, 09:03 - Ann: \u200eimage omitted
                3/25/24, 09:04 - Ann: This message was deleted
                3/25/24, 09:05 - Ann: IMG-0001.jpg (file attached)
                the broken door
                3/25/24, 09:06 - Ann: fixed <This message was edited>
                """);
        assertThat(read.texts()).containsExactly("the broken door", "fixed");
        assertThat(read.skipped()).isEqualTo(5);
    }

    @Test
    void theSequenceOfMessagesSettlesTheOrderOfDayAndMonthOrTheUserMust() throws IOException {
        String twoDays = "10/03/24, 09:00 - Ann: a\n11/03/24, 09:00 - Ann: b\n";
        assertThatIOException().isThrownBy(() -> Reading.drop(twoDays)).withMessageContaining("date_order=dmy");
        assertThat(Reading.drop(twoDays + "02/04/24, 09:00 - Ann: c\n").times()).startsWith("2024-03-10T09:00:00Z");
    }

    @Test
    void telegramsPiecesAreJoinedAndItsChatsKeptApart() throws IOException {
        String message =
                "{'id':1,'type':'message','date':'2024-03-25T15:00:00','date_unixtime':'1711364400','from':'Ann','text':%s}";
        String chats = "{'name':'Buses','id':7,'messages':["
                + message.formatted("['new ',{'type':'bold','text':'time'},'table']")
                + ",{'id':2,'type':'service','date':'2024-03-25T15:00:00','text':''}]},"
                + "{'name':'Trams','id':8,'messages':[" + message.formatted("'late'") + "]}";
        Reading read = json(
                "{'about':'Your data','contacts':{'list':[{'first_name':'Bo'}]},'chats':{'list':[" + chats + "]}}");
        assertThat(read.texts()).containsExactly("new timetable", "late");
        assertThat(read.ids()).containsExactly("telegram/7/1", "telegram/8/1");
        assertThat(read.times()).containsOnly("2024-03-25T11:00:00Z");
        assertThat(read.fields()).containsExactly("{author=[Ann], chat=[Buses]}", "{author=[Ann], chat=[Trams]}");
        assertThat(read.skipped()).isEqualTo(1);
    }

    @Test
    void aSlackExportGivesItsMessagesAndNotItsUsers() throws IOException {
        String day = """
                [{"type":"message","subtype":"channel_join","user":"U1","text":"<@U1> has joined","ts":"1711364300.000100"},
                 {"type":"message","user":"U1","text":"<@U2> VPN &amp; <https://example.org|wiki> down in <#C1|ops>","ts":"1711364400.000200"}]""";
        Reading read = Reading.upload(Reading.zip(Map.of(
                "users.json", "[{\"id\":\"U1\",\"title\":\"Engineer\"}]".getBytes(UTF_8),
                "help/2024-03-25.json", day.getBytes(UTF_8))));
        assertThat(read.texts()).containsExactly("VPN & wiki down in #ops");
        assertThat(read.times()).containsExactly("2024-03-25T11:00:00Z");
        assertThat(read.fields()).containsExactly("{channel=[help], user=[U1]}");
    }

    @Test
    void readsDiscordAsJsonAndAsCsv() throws IOException {
        Reading read = json("""
                {'guild':{'id':'1','name':'Town'},'channel':{'id':'2','name':'help','topic':'Ask here'},'messages':[
                 {'id':'10','type':'GuildMemberJoin','timestamp':'2024-03-25T10:00:00+01:00','content':'Joined the server.','author':{'id':'5','name':'ann'}},
                 {'id':'11','type':'Default','timestamp':'2024-03-25T12:00:00+01:00','content':'<@5> login fails','author':{'id':'6','name':'bo'},'embeds':[{'title':'Ad'}]}]}""");
        Reading table = Reading.drop(
                "AuthorID,Author,Date,Content,Attachments,Reactions\n6,bo,2024-03-25T12:00:00.0000000+01:00,login fails,,\n");
        assertThat(List.of(read, table)).allSatisfy(each -> {
            assertThat(each.texts()).containsExactly("login fails");
            assertThat(each.times()).containsExactly("2024-03-25T11:00:00Z");
        });
        assertThat(read.fields()).containsExactly("{author=[bo], channel=[help]}");
    }

    @Test
    void messengersBytesBecomeLettersAgain() throws IOException {
        Reading read = json(
                "{'messages':[{'sender_name':'Ann','timestamp_ms':1711364400000,'content':'T\\u00c3\\u00bcr'}],'title':'Ann'}");
        assertThat(read.texts()).containsExactly("Tür");
        assertThat(read.times()).containsExactly("2024-03-25T11:00:00Z");
    }

    @Test
    void aTwitterArchiveGivesItsTweetsAndNotItsPrivateMessages() throws IOException {
        String tweets = """
                window.YTD.tweets.part0 = [ {
                  "tweet" : { "entities" : { "hashtags" : [ { "text" : "rail" } ] }, "id_str" : "9000", "lang" : "en",
                    "created_at" : "Mon Mar 25 19:05:00 +0000 2024", "full_text" : "late &amp; full #rail" }
                } ];""";
        Reading archive = Reading.upload(Reading.zip(Map.of(
                "data/account.js", "window.YTD.account.part0 = []".getBytes(UTF_8),
                "data/direct-messages.js", "window.YTD.direct_messages.part0 = [{\"text\":\"secret\"}]".getBytes(UTF_8),
                "data/tweets.js", tweets.getBytes(UTF_8))));
        for (Reading read : List.of(Reading.drop(tweets), archive)) {
            assertThat(read.faults()).isEmpty();
            assertThat(read.documents())
                    .containsExactly(new Document(
                            "9000",
                            Times.parse("2024-03-25T19:05:00Z"),
                            "late & full #rail",
                            List.of(),
                            Map.of("lang", List.of("en"))));
        }
    }

    private static Reading json(String json) throws IOException {
        return Reading.drop(json.replace('\'', '"'));
    }
}
