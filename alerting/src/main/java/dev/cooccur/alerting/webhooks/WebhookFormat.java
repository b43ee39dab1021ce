package dev.cooccur.alerting.webhooks;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import java.io.UncheckedIOException;
import java.util.List;

/** The ways to write a message in the body of a POST. */
public enum WebhookFormat {
    /** The alert as the API shows it, with its link. */
    JSON,
    /** A message for a Slack incoming webhook. */
    SLACK,
    /** One firing alert for Prometheus Alertmanager's {@code /api/v2/alerts}. */
    ALERTMANAGER;

    private static final ObjectMapper MAPPER =
            new ObjectMapper().setPropertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE);

    /** {@code now} is the clock's time. */
    byte[] write(Message message, long now) {
        return json(
                switch (this) {
                    case JSON -> message;
                    case SLACK -> SlackMessages.of(message);
                    case ALERTMANAGER -> List.of(FiringAlerts.postable(message, now + FiringAlerts.LEASE_MILLIS));
                });
    }

    static byte[] json(Object body) {
        try {
            return MAPPER.writeValueAsBytes(body);
        } catch (JsonProcessingException unwritable) {
            throw new UncheckedIOException(unwritable);
        }
    }
}
