package dev.cooccur.server.alerts;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.cooccur.alerting.rules.Rules;
import dev.cooccur.alerting.view.AlertView;
import dev.cooccur.index.Durations;
import dev.cooccur.mining.alerts.DetectorRule;
import dev.cooccur.mining.alerts.PairsRule;
import dev.cooccur.mining.alerts.Rule;
import dev.cooccur.mining.alerts.RuleKind;
import dev.cooccur.mining.emerging.EmergingQuery;
import dev.cooccur.mining.stories.Sensitivity;
import dev.cooccur.server.api.Queries;
import dev.cooccur.server.http.Arguments;
import dev.cooccur.server.http.Json;
import dev.cooccur.server.http.Parameter;
import dev.cooccur.server.http.ProblemException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A rule as users write and read it. What they leave out has its default, and what they read can be sent back. The
 * settings of other kinds of rule are null.
 */
public record RuleSettings(
        @Nullable String name,
        @Nullable String kind,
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
        @Nullable String sensitivity,
        @Nullable Boolean copies,
        @JsonProperty("notify") @Nullable List<String> destinations) {

    private static final Parameter<RuleKind> KIND =
            Parameter.choice("kind", RuleKind.class, "What the rule looks for.").orElse("pairs");
    private static final Parameter<Sensitivity> SENSITIVITY = Parameter.choice(
                    "sensitivity", Sensitivity.class, "How little evidence is enough.")
            .orElse("normal");
    private static final Parameter<Boolean> COPIES = Parameter.flag("copies", "Copies of one text can be a story.");
    private static final Parameter<Duration> EVERY = Parameter.duration("every", "The step between windows' ends.");
    private static final Parameter<Duration> COOLDOWN = Parameter.duration("cooldown", "The silence between alerts.");

    /** Five minutes for a window of an hour. A burst then falls well within some window, and a late one costs little. */
    private static final int DEFAULT_STEPS_PER_WINDOW = 12;

    private static final long SHORTEST_EVERY_MILLIS = 1_000;

    /** A rule is part of each of its findings, which must fit in a record. */
    private static final int LONGEST_TEXT = 16_384;

    static RuleSettings of(Rule rule) {
        return rule instanceof DetectorRule detecting ? ofDetector(detecting) : ofPairs((PairsRule) rule);
    }

    private static RuleSettings ofDetector(DetectorRule rule) {
        return new RuleSettings(
                rule.name(),
                AlertView.nameOf(rule.kind()),
                null,
                null,
                rule.q(),
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                null,
                AlertView.nameOf(rule.sensitivity()),
                rule.kind() == RuleKind.STORIES ? rule.copies() : null,
                rule.destinations());
    }

    private static RuleSettings ofPairs(PairsRule rule) {
        EmergingQuery query = rule.query();
        return new RuleSettings(
                rule.name(),
                AlertView.nameOf(rule.kind()),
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
                null,
                null,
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
        if (!Rules.NAME.matcher(ruleName).matches()) {
            throw ProblemException.badRequest(
                    "a rule's name must be up to 100 letters, digits, dots, dashes and underscores, not '" + ruleName
                            + "'");
        }
        if (name != null && !name.equals(ruleName)) {
            throw ProblemException.badRequest("the body names the rule '" + name + "', not '" + ruleName + "'");
        }
        RuleKind ruleKind =
                new Arguments(List.of(KIND), kind == null ? Map.of() : Map.of("kind", List.of(kind))).get(KIND);
        Arguments arguments = arguments(ruleKind);
        List<String> names = destinations == null
                ? List.of()
                : destinations.stream().map(String::valueOf).distinct().toList();
        if (ruleKind == RuleKind.PAIRS) {
            return toPairsRule(ruleName, arguments, names);
        }
        return new DetectorRule(
                ruleName,
                ruleName,
                ruleKind,
                q == null || q.isBlank() ? null : q.strip(),
                arguments.get(SENSITIVITY),
                Boolean.TRUE.equals(copies),
                names,
                List.of());
    }

    /** Refuses a setting that belongs to another kind, which would otherwise be without effect. */
    private Arguments arguments(RuleKind ruleKind) {
        List<Parameter<?>> parameters = switch (ruleKind) {
            case PAIRS ->
                Stream.concat(EmergingRoute.SETTINGS.stream(), Stream.of(EVERY, COOLDOWN))
                        .toList();
            case STORIES -> List.of(Queries.Q, SENSITIVITY, COPIES);
            case VOLUME -> List.of(Queries.Q, SENSITIVITY);
        };
        List<String> taken = parameters.stream().map(Parameter::name).toList();
        Map<String, List<String>> given = given();
        for (String setting : given.keySet()) {
            if (!taken.contains(setting)) {
                throw ProblemException.badRequest(
                        "a rule of the kind " + AlertView.nameOf(ruleKind) + " has no setting '" + setting
                                + "'; it takes kind, " + String.join(", ", taken) + " and notify");
            }
        }
        return new Arguments(parameters, given);
    }

    private Rule toPairsRule(String ruleName, Arguments arguments, List<String> names) {
        EmergingQuery query = EmergingRoute.query(arguments);
        long step = arguments
                .find(EVERY)
                .orElse(Duration.ofSeconds(Math.max(1, query.window() / DEFAULT_STEPS_PER_WINDOW / 1_000)))
                .toMillis();
        if (step < SHORTEST_EVERY_MILLIS) {
            throw ProblemException.badRequest("every must be at least 1s, not " + every);
        }
        long silence = arguments.find(COOLDOWN).map(Duration::toMillis).orElse(query.window());
        return new PairsRule(ruleName, ruleName, query, step, silence, names, List.of());
    }

    private Map<String, List<String>> given() {
        Map<String, List<String>> given = new LinkedHashMap<>();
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
        put(given, "sensitivity", sensitivity);
        put(given, "copies", copies);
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
