package dev.cooccur.alerting.webhooks;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cooccur.alerting.rules.Rules;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Where alerts can be sent. The URL is a secret: no message and no {@code toString} may show any part of it.
 *
 * @param url without a user or password
 * @param authorization those, as the value of a header
 */
public record Destination(
        String name,
        WebhookFormat format,
        URI url,
        @Nullable String authorization) {
    /** Reads {@code NAME=URL} or {@code NAME=FORMAT:URL}, or throws an {@link IllegalArgumentException} for the user. */
    public static Destination parse(String definition) {
        String[] parts = definition.split("=", 2);
        String name = parts[0].strip();
        if (parts.length < 2 || !Rules.NAME.matcher(name).matches()) {
            throw new IllegalArgumentException(
                    "--webhook must be NAME=URL, with a name of up to 100 letters, digits, dots, dashes and underscores");
        }
        String address = parts[1].strip();
        for (WebhookFormat format : WebhookFormat.values()) {
            String prefix = format.name().toLowerCase(Locale.ROOT) + ":";
            if (address.startsWith(prefix)) {
                return of(name, format, address.substring(prefix.length()));
            }
        }
        return of(name, WebhookFormat.JSON, address);
    }

    /** Reads several definitions, whose names must differ. */
    public static List<Destination> parseAll(List<String> definitions) {
        Map<String, Destination> byName = new TreeMap<>();
        for (String definition : definitions) {
            Destination destination = parse(definition);
            if (byName.put(destination.name(), destination) != null) {
                throw new IllegalArgumentException("--webhook " + destination.name() + " is given twice");
            }
        }
        return List.copyOf(byName.values());
    }

    private static Destination of(String name, WebhookFormat format, String address) {
        URI url;
        try {
            url = new URI(address);
        } catch (URISyntaxException quotesTheSecret) {
            throw refusal(name);
        }
        if (url.getHost() == null
                || url.getPort() > 65_535
                || !String.valueOf(url.getScheme()).matches("https?")) {
            throw refusal(name);
        }
        if (url.getUserInfo() == null) {
            return new Destination(name, format, url, null);
        }
        String credentials = url.getUserInfo().contains(":") ? url.getUserInfo() : url.getUserInfo() + ":";
        return new Destination(
                name,
                format,
                URI.create(address.replaceFirst(Pattern.quote("//" + url.getRawUserInfo() + "@"), "//")),
                "Basic " + Base64.getEncoder().encodeToString(credentials.getBytes(UTF_8)));
    }

    private static IllegalArgumentException refusal(String name) {
        return new IllegalArgumentException("--webhook " + name
                + " needs a valid http:// or https:// URL, which may follow json:, slack: or alertmanager:");
    }

    @Override
    public String toString() {
        return name;
    }
}
