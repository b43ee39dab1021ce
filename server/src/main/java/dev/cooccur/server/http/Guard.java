package dev.cooccur.server.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.javalin.http.Context;
import java.security.MessageDigest;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Decides who gets in.
 *
 * <p>Loopback does not keep out a page on another site, which can send requests through its visitor's browser. It has
 * two ways. It can address us directly; then the browser names the page's site in {@code Origin}. Or it can point its
 * own name at our address (DNS rebinding); then that name is in {@code Host}. A token defeats the second way, as the
 * page does not know it, so a server with a token answers to any name.
 */
final class Guard {
    private static final String BEARER = "Bearer ";
    private static final Pattern PORT = Pattern.compile(":[0-9]*$");
    private static final Pattern IP_ADDRESS = Pattern.compile("[0-9]{1,3}(\\.[0-9]{1,3}){3}|\\[[0-9a-f:.]+]");

    private final byte @Nullable [] token;
    private final Set<String> proxyNames = new HashSet<>();
    private final Set<String> ownNames = new HashSet<>();

    Guard(HttpSettings settings, String advertised) {
        token = settings.token() == null ? null : settings.token().getBytes(UTF_8);
        settings.allowedHosts().forEach(host -> proxyNames.add(nameOf(host)));
        ownNames.addAll(proxyNames);
        ownNames.add("localhost");
        ownNames.add(nameOf(settings.host()));
        ownNames.add(nameOf(advertised));
    }

    void check(Route route, Context context) {
        String host = context.header("Host");
        if (token == null && host != null && !isOwn(nameOf(host))) {
            throw new ProblemException(
                    403, "this server does not answer to the name '" + host + "'; add it with --allowed-host");
        }
        String origin = context.header("Origin");
        if (origin != null && !isSameSite(origin, host)) {
            throw new ProblemException(403, "requests from pages at '" + origin + "' are refused");
        }
        if (route.access() == Route.Access.OPEN) {
            return;
        }
        // An image or a script carries no Origin. It could not read the answer, but it could time it.
        String site = context.header("Sec-Fetch-Site");
        boolean foreign = "cross-site".equals(site) || "same-site".equals(site);
        if (origin == null && foreign && !"document".equals(context.header("Sec-Fetch-Dest"))) {
            throw new ProblemException(403, "requests from pages on other sites are refused");
        }
        if (token != null) {
            checkToken(token, context.header("Authorization"));
        }
    }

    private static void checkToken(byte[] token, @Nullable String authorization) {
        if (authorization == null || !authorization.regionMatches(true, 0, BEARER, 0, BEARER.length())) {
            throw new ProblemException(401, "this server needs its token, in the header 'Authorization: Bearer TOKEN'");
        }
        byte[] shown = authorization.substring(BEARER.length()).strip().getBytes(UTF_8);
        if (!MessageDigest.isEqual(shown, token)) {
            throw new ProblemException(401, "the token is wrong");
        }
    }

    private boolean isOwn(String name) {
        return ownNames.contains(name) || IP_ADDRESS.matcher(name).matches();
    }

    private boolean isSameSite(String origin, @Nullable String host) {
        int scheme = origin.indexOf("://");
        if (scheme < 0) {
            return false;
        }
        String authority = origin.substring(scheme + "://".length());
        return authority.equalsIgnoreCase(host) || proxyNames.contains(nameOf(authority));
    }

    private static String nameOf(String authority) {
        return PORT.matcher(authority).replaceFirst("").toLowerCase(Locale.ROOT);
    }
}
