package dev.cooccur.mining.emerging;

import java.util.List;

/**
 * The stories of one window, strongest first.
 *
 * @param total how many there are, whatever the limit
 */
public record EmergingAnswer(Comparison comparison, int total, List<Story> stories) {}
