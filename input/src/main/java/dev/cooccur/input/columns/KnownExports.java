package dev.cooccur.input.columns;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cooccur.input.bytes.CleanUtf8;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The tables and JSON of programs that many people export from, each recognised by columns that only it combines. */
final class KnownExports {
    /** A Jira comment in CSV starts with its date and its author's account. */
    private static final Pattern COMMENT_PREFIX = Pattern.compile("^\\d[^;\\n]{7,28}:[^;\\n]{2,12};[^;\\n]{0,128};");

    private static final Pattern JIRA_MARKUP = Pattern.compile(
            "\\{(code|noformat|quote|color|panel)(:[^}\\n]{0,80})?}|\\[~[^]\\n]{1,128}]|![^!\\s][^!\\n]{0,200}\\.(png|jpe?g|gif)[^!\\n]{0,80}!|(?m:^h[1-6]\\. )");
    private static final Pattern SLACK_LINK = Pattern.compile("<([@#!]?)([^<>|]*)(?:\\|([^<>]*))?>");
    private static final Pattern DISCORD_MENTION = Pattern.compile("<(?:@[!&]?|#)\\d+>|<a?(:\\w+:)\\d+>");
    private static final Pattern TEMPLATE_HINT = Pattern.compile("(?s)<!--.{0,2000}?-->");
    private static final Pattern COPYRIGHT = Pattern.compile("^\\[No abstract available]$| ?©[^©]{0,250}$");

    /** Each item of the signature must be a column; a bar separates alternatives. */
    private record Export(String signature, Preset preset) {}

    private static final List<Export> EXPORTS = List.of(
            new Export(
                    "summary, issue key",
                    Preset.named("Jira")
                            .text("summary, description, comment")
                            .time("created")
                            .id("issue key")
                            .fields("project=project key, type=issue type, status, priority, resolution, label=labels,"
                                    + " component=components, component=component/s")
                            .cleaner(KnownExports::withoutJiraMarkup)),
            new Export(
                    "key, fields.summary",
                    Preset.named("Jira")
                            .text("fields.summary, fields.description, fields.comment.comments.body")
                            .time("fields.created")
                            .id("id, key")
                            .fields("project=fields.project.key, type=fields.issuetype.name, status=fields.status.name,"
                                    + " priority=fields.priority.name, resolution=fields.resolution.name,"
                                    + " label=fields.labels, component=fields.components.name")
                            .cleaner(KnownExports::withoutJiraMarkup)),
            new Export(
                    "number, title, body, created_at, comments|html_url|url|state",
                    Preset.named("GitHub issues")
                            .text("title, body")
                            .time("created_at")
                            .id("id, html_url, url")
                            .fields("state, label=labels.name, label=labels.nodes.name, label=labels,"
                                    + " author=user.login, author=author.login, milestone=milestone.title")
                            .cleaner(text -> TEMPLATE_HINT.matcher(text).replaceAll(""))),
            new Export(
                    "number, short_description",
                    Preset.named("ServiceNow")
                            .text("short_description, description")
                            .time("opened_at, opened, sys_created_on, created")
                            .id("number")),
            new Export(
                    "id_str, created_at, full_text|text",
                    Preset.named("Twitter")
                            .firstText("extended_tweet.full_text, full_text, text")
                            .time("created_at")
                            .id("id_str")
                            .fields("lang, author=user.screen_name")
                            .cleaner(Html::unescape)),
            new Export(
                    "chat_message, date, text",
                    Preset.named("Telegram")
                            .text("text")
                            .time("date_unixtime, date")
                            .id("chat_message")
                            .fields("author=from, chat")),
            new Export(
                    "ts, text, type, user|bot_id|subtype",
                    Preset.named("Slack")
                            .text("text")
                            .time("ts")
                            .fields("author=user_profile.real_name, author=username, user, channel")
                            .cleaner(KnownExports::withoutSlackMarkup)
                            .notices("subtype=((channel|group)_\\w+|bot_(add|remove)|pinned_item|tombstone)")),
            new Export(
                    "id, timestamp, content, author.id",
                    Preset.named("Discord")
                            .text("content")
                            .time("timestamp")
                            .id("id")
                            .fields("author=author.name, author=author.username, channel")
                            .cleaner(KnownExports::withoutDiscordMarkup)
                            .notices("type=(Recipient\\w+|Call|Channel\\w+|GuildMemberJoin|ThreadCreated)")),
            new Export(
                    "authorid, author, date, content, attachments",
                    Preset.named("Discord")
                            .text("content")
                            .time("date")
                            .fields("author")
                            .cleaner(KnownExports::withoutDiscordMarkup)),
            new Export(
                    "id, timestamp, contents, attachments",
                    Preset.named("Discord")
                            .text("contents")
                            .time("timestamp")
                            .id("id")
                            .cleaner(KnownExports::withoutDiscordMarkup)),
            new Export(
                    "sender_name, timestamp_ms, content",
                    Preset.named("Messenger")
                            .text("content")
                            .time("timestamp_ms")
                            .fields("author=sender_name")
                            .cleaner(KnownExports::withUtf8Restored)),
            new Export(
                    "TI, PY, PT|UT",
                    Preset.named("Web of Science")
                            .text("TI, AB")
                            .time("PY, EY, EA")
                            .id("UT")
                            .terms("DE")
                            .fields("source=SO, type=DT, language=LA")),
            new Export(
                    "article title, publication year, source title",
                    Preset.named("Web of Science")
                            .text("article title, abstract")
                            .time("publication year, early access date")
                            .id("UT (Unique WOS ID), UT (Unique ID)")
                            .terms("author keywords")
                            .fields("source=source title, type=document type, language")),
            new Export(
                    "title, year, EID|source title",
                    Preset.named("Scopus")
                            .text("title, abstract")
                            .time("year")
                            .id("EID")
                            .terms("author keywords")
                            .fields("source=source title, type=document type, language=language of original document")
                            .cleaner(text -> COPYRIGHT.matcher(text).replaceFirst(""))),
            new Export(
                    "PMID, title, journal/book",
                    Preset.named("PubMed")
                            .text("title, abstract")
                            .time("create date, publication year")
                            .id("PMID")
                            .fields("source=journal/book")));

    private KnownExports() {}

    static Preset match(Sample sample) {
        Set<String> keys = sample.columns().stream()
                .flatMap(column -> Stream.of(column.name(), column.localName()))
                .map(ColumnNames::key)
                .collect(Collectors.toSet());
        return EXPORTS.stream()
                .filter(export -> Arrays.stream(export.signature.split(", "))
                        .allMatch(item -> Arrays.stream(item.split("\\|"))
                                .map(ColumnNames::key)
                                .anyMatch(keys::contains)))
                .map(Export::preset)
                .findFirst()
                .orElse(Preset.NONE);
    }

    private static String withoutJiraMarkup(String text) {
        return JIRA_MARKUP
                .matcher(COMMENT_PREFIX.matcher(text).replaceFirst(""))
                .replaceAll(" ")
                .strip();
    }

    /** A link keeps its label or else its address, a channel its name, and a mention nothing: it is an account's code. */
    private static String withoutSlackMarkup(String text) {
        return Html.unescape(SLACK_LINK.matcher(text).replaceAll(link -> {
                    boolean mention = link.group(1).equals("@") || link.group(1).equals("!");
                    return mention
                            ? ""
                            : link.group(3) != null ? "$1$3" : link.group(1).isEmpty() ? "$2" : "";
                }))
                .strip();
    }

    /** Facebook and Instagram write each byte of UTF-8 as a character of its own. */
    private static String withUtf8Restored(String text) {
        return text.chars().allMatch(c -> c < 0x100)
                ? new String(CleanUtf8.clean(text.getBytes(ISO_8859_1)), UTF_8)
                : text;
    }

    private static String withoutDiscordMarkup(String text) {
        return DISCORD_MENTION.matcher(text).replaceAll("$1").strip();
    }
}
