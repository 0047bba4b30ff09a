package io.tvs.api;

/**
 * Whether a gap lies between two neighbouring clusters, numbered from 1.
 *
 * @param evidence −log of the chance that one cloud is this thin between them, less an allowance
 *     for the search. There is a gap if it is positive
 */
public record Gap(int first, int second, double evidence) {
  public boolean distinct() {
    return evidence > 0;
  }
}
