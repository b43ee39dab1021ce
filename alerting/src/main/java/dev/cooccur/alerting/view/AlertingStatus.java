package dev.cooccur.alerting.view;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The part of {@code /v1/status} that tells whether alerts are being raised and delivered. */
public record AlertingStatus(List<RuleState> rules, List<WebhookState> webhooks) {
    /** The error says why the rule cannot be evaluated, or which window it last skipped. */
    public record RuleState(String name, @Nullable String error) {}

    /** Failures are counted since the last success. Nothing here reveals the URL. */
    public record WebhookState(
            String name,
            long pending,
            int failures,
            @Nullable String error,
            @Nullable String retryAt) {}
}
