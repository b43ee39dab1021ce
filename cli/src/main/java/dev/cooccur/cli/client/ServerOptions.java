package dev.cooccur.cli.client;

import java.net.URI;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The mixin that says which server a command talks to. */
public final class ServerOptions {
    private static final String DEFAULT_URL = "http://127.0.0.1:7070";

    @Option(
            names = "--url",
            paramLabel = "URL",
            converter = Url.class,
            description = "The server (default: " + DEFAULT_URL + ").")
    URI url = URI.create(DEFAULT_URL);

    @Option(names = "--token", paramLabel = "TOKEN", description = "The server's bearer token, if it has one.")
    @Nullable
    String token;

    public ApiClient client() {
        // The JDK would refuse such a header with a message that shows the token.
        if (token != null && token.strip().chars().anyMatch(Character::isISOControl)) {
            throw new IllegalArgumentException("the token holds a line break or another control character");
        }
        return new ApiClient(url, token == null ? null : token.strip());
    }

    /** Also takes {@code host:port}. */
    static final class Url implements ITypeConverter<URI> {
        @Override
        public URI convert(String text) {
            String url = text.contains("://") ? text : "http://" + text;
            if (!url.matches("https?://(\\[[\\p{XDigit}:.]+]|[\\w.-]+)(:\\d{1,5})?(/[\\w./%~-]*)?")) {
                throw new TypeConversionException("expected a URL such as " + DEFAULT_URL);
            }
            return URI.create(url);
        }
    }
}
