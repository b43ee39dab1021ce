package dev.cooccur.mining.alerts;

/** Whether what an alert is about still goes on. */
public enum AlertState {
    ONGOING,
    ENDED
}
