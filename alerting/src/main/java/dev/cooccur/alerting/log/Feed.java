package dev.cooccur.alerting.log;

/** The two sequences of messages that a destination is owed. It has a place of its own in each. */
public enum Feed {
    /** The records of {@code NAME-alerts}. */
    ALERTS("webhook/"),
    /** The ends of incidents, among the records of {@code NAME-alert-updates}. */
    ENDS("webhook-ends/");

    final String keyPrefix;

    Feed(String keyPrefix) {
        this.keyPrefix = keyPrefix;
    }
}
