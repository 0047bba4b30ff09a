package io.tvs.report;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A variant's adjusted Rand index against that of another.
 *
 * @param ari its mean over the cases where it has one
 * @param pairs the cases where both have one
 */
public record Difference(String variant, double ari, List<Pair> pairs, int failures) {
  /** The index of the first variant, and that of this one, on one input or under one seed. */
  public record Pair(double first, double own) {
    double difference() {
      return own - first;
    }
  }

  /** Takes the index of each variant in each case, with NaN where it has none. */
  public static Difference of(String variant, double[] first, double[] own, int failures) {
    return new Difference(
        variant,
        Arrays.stream(own).filter(Double::isFinite).average().orElse(Double.NaN),
        IntStream.range(0, own.length)
            .filter(c -> Double.isFinite(first[c] + own[c]))
            .mapToObj(c -> new Pair(first[c], own[c]))
            .toList(),
        failures);
  }

  public double mean() {
    return pairs.stream().mapToDouble(Pair::difference).average().orElse(Double.NaN);
  }

  /** Returns the standard error of the mean, which is NaN for fewer than two pairs. */
  public double standardError() {
    double mean = mean();
    return Math.sqrt(
        pairs.stream().mapToDouble(pair -> Math.pow(pair.difference() - mean, 2)).sum()
            / (pairs.size() * (pairs.size() - 1.0)));
  }

  public long wins() {
    return pairs.stream().filter(pair -> pair.difference() > 0).count();
  }

  public long losses() {
    return pairs.stream().filter(pair -> pair.difference() < 0).count();
  }
}
