package dev.cooccur.server.alerts;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.cooccur.index.Durations;
import dev.cooccur.mining.alerts.Rule;
import dev.cooccur.mining.emerging.EmergingQuery;
import dev.cooccur.server.http.Arguments;
import dev.cooccur.server.http.Json;
import dev.cooccur.server.http.Parameter;
import dev.cooccur.server.http.ProblemException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A rule as users write and read it. What they leave out has its default, and what they read can be sent back. */
public record RuleSettings(
        @Nullable String name,
        @Nullable String window,
        @Nullable String baseline,
        @Nullable String q,
        @Nullable String with,
        @Nullable Integer minCount,
        @Nullable Double minRatio,
        @Nullable Double minScore,
        @Nullable Integer limit,
        @Nullable Integer maxPairs,
        @Nullable String every,
        @Nullable String cooldown,
        @JsonProperty("notify") @Nullable List<String> destinations) {

    /** The form of the name of a rule or a destination: safe in a path, a key, a metric's label and a message. */
    public static final Pattern NAME = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]{0,99}");

    private static final Parameter<Duration> EVERY = Parameter.duration("every", "The step between windows' ends.");
    private static final Parameter<Duration> COOLDOWN = Parameter.duration("cooldown", "The silence between alerts.");
    private static final List<Parameter<?>> PARAMETERS = Stream.concat(
                    EmergingRoute.SETTINGS.stream(), Stream.of(EVERY, COOLDOWN))
            .toList();

    /** Five minutes for a window of an hour. A burst then falls well within some window, and a late one costs little. */
    private static final int DEFAULT_STEPS_PER_WINDOW = 12;

    private static final long SHORTEST_EVERY_MILLIS = 1_000;

    /** A rule is part of each of its findings, which must fit in a record. */
    private static final int LONGEST_TEXT = 16_384;

    static RuleSettings of(Rule rule) {
        EmergingQuery query = rule.query();
        return new RuleSettings(
                rule.name(),
                format(query.window()),
                format(query.baseline()),
                query.q(),
                query.with(),
                query.thresholds().minCount(),
                query.thresholds().minRatio(),
                query.thresholds().minScore(),
                query.limit(),
                query.maxPairs(),
                format(rule.every()),
                format(rule.cooldown()),
                rule.destinations());
    }

    /** Reads {@code NAME=JSON}, or throws an {@link IllegalArgumentException} for the user. */
    public static Rule parse(String definition) {
        String[] parts = definition.split("=", 2);
        if (parts.length < 2) {
            throw new IllegalArgumentException("--rule must be NAME={...}, not '" + definition + "'");
        }
        try {
            return Json.readBody(parts[1].getBytes(UTF_8), RuleSettings.class).toRule(parts[0].strip());
        } catch (ProblemException refusal) {
            throw new IllegalArgumentException("--rule " + parts[0].strip() + ": " + refusal.detail(), refusal);
        }
    }

    /** Checks all that needs neither the index nor the destinations. The rule has no origin yet. */
    Rule toRule(String ruleName) {
        if (!NAME.matcher(ruleName).matches()) {
            throw ProblemException.badRequest(
                    "a rule's name must be up to 100 letters, digits, dots, dashes and underscores, not '" + ruleName
                            + "'");
        }
        if (name != null && !name.equals(ruleName)) {
            throw ProblemException.badRequest("the body names the rule '" + name + "', not '" + ruleName + "'");
        }
        Arguments arguments = new Arguments(PARAMETERS, given());
        EmergingQuery query = EmergingRoute.query(arguments);
        long step = arguments
                .find(EVERY)
                .orElse(Duration.ofSeconds(Math.max(1, query.window() / DEFAULT_STEPS_PER_WINDOW / 1_000)))
                .toMillis();
        if (step < SHORTEST_EVERY_MILLIS) {
            throw ProblemException.badRequest("every must be at least 1s, not " + every);
        }
        List<String> names = destinations == null
                ? List.of()
                : destinations.stream().map(String::valueOf).distinct().toList();
        long silence = arguments.find(COOLDOWN).map(Duration::toMillis).orElse(query.window());
        return new Rule(ruleName, ruleName, query, step, silence, names, List.of());
    }

    private Map<String, List<String>> given() {
        Map<String, List<String>> given = new HashMap<>();
        put(given, "window", window);
        put(given, "baseline", baseline);
        put(given, "q", q);
        put(given, "with", with);
        put(given, "min_count", minCount);
        put(given, "min_ratio", minRatio);
        put(given, "min_score", minScore);
        put(given, "limit", limit);
        put(given, "max_pairs", maxPairs);
        put(given, "every", every);
        put(given, "cooldown", cooldown);
        return given;
    }

    private static void put(Map<String, List<String>> given, String name, @Nullable Object value) {
        if (value != null) {
            if (value.toString().length() > LONGEST_TEXT) {
                throw ProblemException.badRequest(name + " is longer than " + LONGEST_TEXT + " characters");
            }
            given.put(name, List.of(value.toString()));
        }
    }

    private static String format(long millis) {
        return Durations.format(Duration.ofMillis(millis));
    }
}
