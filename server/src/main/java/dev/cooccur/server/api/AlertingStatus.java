package dev.cooccur.server.api;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The part of {@code /v1/status} that tells whether alerts are being raised and delivered. */
public record AlertingStatus(List<RuleState> rules, List<WebhookState> webhooks) {
    /** The error tells of the last window that was skipped, until the rule is changed. */
    public record RuleState(String name, @Nullable String error) {}

    /** Failures are counted since the last success. Nothing here reveals the URL. */
    public record WebhookState(
            String name,
            long pending,
            int failures,
            @Nullable String error,
            @Nullable String retryAt) {}
}
