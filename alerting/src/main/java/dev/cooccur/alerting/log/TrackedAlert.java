package dev.cooccur.alerting.log;

import dev.cooccur.mining.alerts.Alert;
import dev.cooccur.mining.alerts.AlertState;
import dev.cooccur.mining.alerts.AlertStatus;

/** An alert as it stands now. */
public record TrackedAlert(Alert alert, AlertState state, AlertStatus status) {}
