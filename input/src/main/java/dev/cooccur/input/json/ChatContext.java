package dev.cooccur.input.json;

import dev.cooccur.input.columns.Row;
import dev.cooccur.input.format.Origin;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Adds to a chat message what its export says only once: the chat or channel that it belongs to. */
final class ChatContext {
    /** Slack has a folder for each channel, and in it a file for each day. */
    private static final Pattern SLACK_DAY = Pattern.compile("(?:.*/)?([^/]+)/\\d{4}-\\d\\d-\\d\\d\\.json");

    private final @Nullable String slackChannel;

    ChatContext(Origin origin) {
        Matcher day = SLACK_DAY.matcher(origin.path());
        slackChannel = day.matches() ? day.group(1) : null;
    }

    /** The {@code wrapper} holds the values around the array of messages, by their keys. */
    Row addTo(Row row, Map<String, String> wrapper) {
        List<String> names = row.names();
        if (slackChannel != null && names.contains("ts")) {
            return with(row, "channel", slackChannel);
        }
        if (wrapper.isEmpty()) {
            return row;
        }
        if (wrapper.containsKey("channel.name") && names.contains("author.id")) {
            return with(row, "channel", wrapper.get("channel.name"));
        }
        boolean telegram = wrapper.containsKey("id")
                && names.containsAll(List.of("id", "type", "date", "text"))
                && Set.of("message", "service").contains(row.first(names.indexOf("type")));
        if (!telegram) {
            return row;
        }
        // Telegram numbers the messages of each chat from 1.
        Row keyed = with(row, "chat_message", "telegram/" + wrapper.get("id") + "/" + row.first(names.indexOf("id")));
        return with(keyed, "chat", wrapper.getOrDefault("name", ""));
    }

    private static Row with(Row row, String name, String value) {
        if (row.names().contains(name)) {
            return row;
        }
        return row.rewritten(
                Stream.concat(row.names().stream(), Stream.of(name)).toList(),
                Stream.concat(row.values().stream(), Stream.of(List.of(value))).toList());
    }
}
