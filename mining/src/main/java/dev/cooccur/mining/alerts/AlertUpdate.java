package dev.cooccur.mining.alerts;

import org.jspecify.annotations.Nullable;

/**
 * How an alert stands after its story has grown, ended or resumed.
 *
 * @param current the alert with its latest incident; null for an alert of a {@link PairsRule}, which does not change
 */
public record AlertUpdate(
        String id, AlertState state, @Nullable IncidentAlert current) {}
