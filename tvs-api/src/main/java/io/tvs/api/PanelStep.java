package io.tvs.api;

/**
 * One more feature of a panel, in the order in which they were chosen.
 *
 * @param recovered the adjusted Rand index with the clustering that a panel of this size reaches,
 *     on samples that did not choose it
 */
public record PanelStep(int size, String feature, double recovered) {}
