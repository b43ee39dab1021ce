package dev.cooccur.alerting;

import dev.cooccur.alerting.webhooks.Destination;
import dev.cooccur.mining.alerts.Rule;
import java.time.Duration;
import java.util.List;

/**
 * What the operator has set for alerting.
 *
 * @param rules to save at the start
 * @param pageUrl where the readers of a webhook reach the page
 * @param timeout how long one evaluation may take
 */
public record AlertingSettings(List<Rule> rules, List<Destination> webhooks, String pageUrl, Duration timeout) {}
