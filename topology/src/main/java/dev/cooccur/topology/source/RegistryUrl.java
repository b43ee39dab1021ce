package dev.cooccur.topology.source;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.Base64;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Where a schema registry is. {@link java.net.URI} cannot parse what operators paste: Confluent Cloud's secrets hold
 * {@code /} and {@code +}, and the host names of Docker Compose hold {@code _}.
 *
 * @param base the URL without credentials or a final slash, which is safe to show
 * @param credentials {@code user:password} for basic authentication, or null
 */
public record RegistryUrl(String base, @Nullable String credentials) {
    private static final Pattern URL = Pattern.compile(
            "(?<scheme>(?i:https?))://(?:(?<credentials>.*)@)?(?<rest>(?:[\\w.-]+|\\[[0-9A-Fa-f:.]+])(?::[0-9]{1,5})?"
                    + "(?:/(?:[\\w.~!$&'()*+,;=:/-]|%\\p{XDigit}{2})*+)?)");

    /** Throws an {@link IllegalArgumentException} that does not quote the text, since it may hold a password. */
    public static RegistryUrl parse(String text) {
        Matcher url = URL.matcher(text.strip());
        if (!url.matches()) {
            throw new IllegalArgumentException(
                    "--schema-registry must be a URL such as http://registry:8081 or https://key:secret@registry");
        }
        String credentials = url.group("credentials");
        return new RegistryUrl(
                url.group("scheme").toLowerCase(Locale.ROOT) + "://"
                        + url.group("rest").replaceFirst("/+$", ""),
                credentials == null ? null : unescape(credentials));
    }

    /** Decodes {@code %2F} and the like. A plus sign, or a percent sign that starts no escape, stands for itself. */
    private static String unescape(String text) {
        return URLDecoder.decode(text.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"), UTF_8);
    }

    /** Calls the registry once, and returns what is wrong if it does not answer or refuses the credentials. */
    public Optional<String> probe() {
        try {
            new RegistryClient(this).ping();
            return Optional.empty();
        } catch (RegistryUnavailableException e) {
            return Optional.ofNullable(e.getMessage());
        }
    }

    /** The value of the {@code Authorization} header, or null for none. */
    @Nullable
    String authorization() {
        return credentials == null ? null : "Basic " + Base64.getEncoder().encodeToString(credentials.getBytes(UTF_8));
    }

    @Override
    public String toString() {
        return base;
    }
}
