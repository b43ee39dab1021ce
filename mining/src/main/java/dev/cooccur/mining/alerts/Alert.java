package dev.cooccur.mining.alerts;

import java.util.List;

/** What a rule raises, once, for something new. */
public sealed interface Alert permits PairsAlert, IncidentAlert {
    String id();

    /** The name of its rule. */
    String rule();

    RuleKind kind();

    String title();

    /** When it was raised, by the clock. */
    long raised();

    /** How many new stories near this one in time have raised no alert so far, because the rule was in a storm. */
    int leftOut();

    List<String> destinations();

    /** This alert in the one form that readers of {@code NAME-alerts} know. */
    PairsAlert asPairs();
}
