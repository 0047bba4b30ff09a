package io.tvs.api;

/**
 * A test of whether a variable that the fit did not see differs between the clusters.
 *
 * @param test "kruskal-wallis" for numbers; "chi-squared" for levels, or "chi-squared, permuted" if
 *     the counts are small
 * @param effectSize from 0 to 1: ε² for numbers, and Cramér's V for levels
 * @param adjustedP the p-value after Holm's correction for the number of variables
 * @param missing how many samples lack the variable, and so take no part in the test
 */
public record Association(
    String variable,
    String test,
    double effectSize,
    double pValue,
    double adjustedP,
    int missing) {}
