package io.tvs.api;

/**
 * One round of selection and clustering.
 *
 * @param selected how many features it clustered on
 * @param agreement the adjusted Rand index of its partition with the one before
 * @param explained the share of those features' variance that lies between its clusters
 * @param iterations the solver's iterations; 0 if the last solve still stood
 */
public record Round(
    double epsilon,
    int round,
    int selected,
    double agreement,
    double explained,
    int iterations,
    boolean converged) {}
