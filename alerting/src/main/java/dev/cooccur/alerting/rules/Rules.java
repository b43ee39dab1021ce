package dev.cooccur.alerting.rules;

import dev.cooccur.alerting.log.AlertLog;
import dev.cooccur.index.Deadline;
import dev.cooccur.index.InvalidQueryException;
import dev.cooccur.mining.alerts.Rule;
import dev.cooccur.mining.alerts.watch.ArrivalsStep;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * Makes, changes and deletes rules. Each call sees what any instance did before it. A rule that cannot be taken is
 * refused with an {@link InvalidQueryException}.
 */
public final class Rules {
    /** The form of the name of a rule or a destination: safe in a path, a key, a metric's label and a message. */
    public static final Pattern NAME = Pattern.compile("[A-Za-z0-9][A-Za-z0-9._-]{0,99}");

    /** Every rule is looked at several times a second, by one thread. */
    private static final int MOST_RULES = 1_000;

    private static final Duration TIMEOUT = Duration.ofSeconds(10);

    private final AlertLog log;
    private final RuleIndex index;
    private final Consumer<String> checkQuery;
    private final List<String> destinations;

    public Rules(AlertLog log, RuleIndex index, Consumer<String> checkQuery, List<String> destinations) {
        this.log = log;
        this.index = index;
        this.checkQuery = checkQuery;
        this.destinations = destinations;
    }

    /** The names that a rule may notify. */
    public List<String> destinations() {
        return destinations;
    }

    public List<Rule> all() throws InterruptedException {
        log.catchUpWithRules();
        return log.rules();
    }

    public Optional<Rule> find(String name) throws InterruptedException {
        log.catchUpWithRules();
        return log.rule(name);
    }

    /** Saves a rule, and returns whether it is new. A new one sees every document that is sent after this returns. */
    public boolean put(Rule rule) throws InterruptedException {
        check(rule);
        Rule old = find(rule.name()).orElse(null);
        if (old == null && log.rules().size() >= MOST_RULES) {
            throw new InvalidQueryException("there are " + MOST_RULES + " rules already, which is the limit");
        }
        Rule saved = old != null
                ? rule.withOrigin(old.id(), old.start())
                : rule.withOrigin(
                        UUID.randomUUID().toString(), index.query(Deadline.after(TIMEOUT), ArrivalsStep::present));
        if (!saved.equals(old)) {
            log.save(saved);
        }
        return old == null;
    }

    /** Returns the rule that it deleted, if there was one. */
    public Optional<Rule> delete(String name) throws InterruptedException {
        Optional<Rule> rule = find(name);
        if (rule.isPresent()) {
            log.delete(name);
        }
        return rule;
    }

    public void check(Rule rule) {
        Optional.ofNullable(rule.q()).ifPresent(checkQuery);
        for (String destination : rule.destinations()) {
            if (!destinations.contains(destination)) {
                throw new InvalidQueryException("unknown destination '" + destination + "'; "
                        + (destinations.isEmpty()
                                ? "the server was started without any --webhook NAME=URL"
                                : "the known ones are " + String.join(", ", destinations)));
            }
        }
    }
}
