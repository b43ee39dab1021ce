package dev.cooccur.input.time;

import java.time.DateTimeException;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Time zones as exports name them: in a time, in a column's heading, or in a column of their own. */
public final class Zones {
    /** The abbreviations that have one usual meaning. CST is North America's and BST is Britain's. */
    public static final String ABBREVIATION = "Z|UTC?|GMT|[ECMP][SD]T|[CEW]ES?T|BST|JST|KST|MSK|AE[SD]T|NZ[SD]T";

    private static final Map<String, Integer> HOURS = Map.ofEntries(
            Map.entry("EST", -5),
            Map.entry("EDT", -4),
            Map.entry("CST", -6),
            Map.entry("CDT", -5),
            Map.entry("MST", -7),
            Map.entry("MDT", -6),
            Map.entry("PST", -8),
            Map.entry("PDT", -7),
            Map.entry("WEST", 1),
            Map.entry("BST", 1),
            Map.entry("CET", 1),
            Map.entry("CEST", 2),
            Map.entry("EET", 2),
            Map.entry("EEST", 3),
            Map.entry("MSK", 3),
            Map.entry("JST", 9),
            Map.entry("KST", 9),
            Map.entry("AEST", 10),
            Map.entry("AEDT", 11),
            Map.entry("NZST", 12),
            Map.entry("NZDT", 13));
    private static final Pattern NAMED = Pattern.compile(ABBREVIATION);
    private static final Pattern IN_HEADING = Pattern.compile("[(\\[]([^()\\[\\]]+)[)\\]]$|[ _]((?i:UTC|GMT))$");

    private Zones() {}

    static ZoneOffset ofAbbreviation(String name) {
        return ZoneOffset.ofHours(HOURS.getOrDefault(name.toUpperCase(Locale.ROOT), 0));
    }

    /** A region, an offset or an abbreviation; null for anything else. */
    public static @Nullable ZoneId parse(String name) {
        if (NAMED.matcher(name.toUpperCase(Locale.ROOT)).matches()) {
            return ofAbbreviation(name);
        }
        try {
            return ZoneId.of(name.replace(" ", "").replaceFirst("([+-])(\\d:)", "$10$2"));
        } catch (DateTimeException e) {
            return null;
        }
    }

    /** The zone in a heading such as {@code Created (Europe/Berlin)} or {@code created_utc}, or null. */
    public static @Nullable ZoneId ofHeading(String heading) {
        Matcher zone = IN_HEADING.matcher(heading);
        return zone.find() ? parse(zone.group(1) != null ? zone.group(1) : zone.group(2)) : null;
    }
}
