package dev.cooccur.common;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URI;
import java.net.URLConnection;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One HTTP request and its response. It follows no redirect, which would turn a POST into a GET and could carry
 * credentials or users' text to another host.
 *
 * <p>It is built on {@link HttpURLConnection} because the JDK's newer client cannot time out in the middle of a body,
 * does its I/O on other threads, and takes longer to set up than a whole command otherwise runs.
 */
public final class HttpCall {
    private final HttpURLConnection connection;

    private HttpCall(String method, URLConnection unopened) throws IOException {
        connection = (HttpURLConnection) unopened;
        connection.setRequestMethod(method);
        connection.setInstanceFollowRedirects(false);
        connection.setRequestProperty("Accept", "*/*");
    }

    /** A call through the JVM's proxy, if it has one. No I/O happens before {@link #send}. */
    public static HttpCall to(String method, URI url) throws IOException {
        return new HttpCall(method, url.toURL().openConnection());
    }

    /** A call that bypasses any proxy, as those inside a cluster must. */
    public static HttpCall direct(String method, URI url) throws IOException {
        return new HttpCall(method, url.toURL().openConnection(Proxy.NO_PROXY));
    }

    /** Limits the wait for a connection, and each silence of the response. Zero is no limit. */
    public HttpCall timeouts(Duration connect, Duration silence) {
        connection.setConnectTimeout((int) Math.min(connect.toMillis(), Integer.MAX_VALUE));
        connection.setReadTimeout((int) Math.min(silence.toMillis(), Integer.MAX_VALUE));
        return this;
    }

    /** Sets a request header, unless the value is null. */
    public HttpCall header(String name, @Nullable String value) {
        if (value != null) {
            connection.setRequestProperty(name, value);
        }
        return this;
    }

    public HttpCall bearer(@Nullable String token) {
        return header("Authorization", token == null ? null : "Bearer " + token);
    }

    /** Sends the request, with a body of JSON or with none, and returns the response's status. */
    public int send(byte @Nullable [] json) throws IOException {
        if (json != null) {
            connection.setRequestProperty("Content-Type", "application/json");
            connection.setDoOutput(true);
            try (OutputStream out = connection.getOutputStream()) {
                out.write(json);
            }
        }
        int status = connection.getResponseCode();
        if (status < 0) {
            throw new IOException("the answer is not HTTP");
        }
        return status;
    }

    /** The response's body, whatever its status. Closing it lets a later call reuse the connection. */
    public InputStream body() throws IOException {
        InputStream body = connection.getResponseCode() < HttpURLConnection.HTTP_BAD_REQUEST
                ? connection.getInputStream()
                : connection.getErrorStream();
        return body == null ? InputStream.nullInputStream() : body;
    }

    public Optional<String> responseHeader(String name) {
        return Optional.ofNullable(connection.getHeaderField(name));
    }

    /** How long the response asks the client to wait, if it does. */
    public Optional<Duration> retryAfter() {
        return responseHeader("Retry-After").flatMap(value -> retryAfter(value.strip(), Instant.now()));
    }

    /** Reads the seconds or the date of a {@code Retry-After} header. */
    static Optional<Duration> retryAfter(String value, Instant now) {
        try {
            Duration asked = value.matches("[0-9]{1,18}")
                    ? Duration.ofSeconds(Long.parseLong(value))
                    : Duration.between(now, ZonedDateTime.parse(value, DateTimeFormatter.RFC_1123_DATE_TIME));
            return Optional.of(asked.isNegative() ? Duration.ZERO : asked);
        } catch (DateTimeException neither) {
            return Optional.empty();
        }
    }

    /** Closes the socket, from any thread. A {@link #send} that is waiting on it then fails. */
    public void disconnect() {
        connection.disconnect();
    }
}
