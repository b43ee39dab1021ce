package dev.cooccur.mining.alerts;

/** What people have made of an alert. */
public enum AlertStatus {
    OPEN,
    ACKNOWLEDGED,
    /** Its story raises no further alert when it returns. */
    DISMISSED
}
