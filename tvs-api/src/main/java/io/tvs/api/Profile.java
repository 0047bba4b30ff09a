package io.tvs.api;

import java.util.List;

/**
 * The mean of a number, or the share of a level, in each cluster and overall. Means are in the
 * input's units; those of counts are at the mean depth.
 *
 * @param level empty for a number, and {@link #MISSING} for the share of samples that lack a
 *     described variable
 * @param values one for each cluster; NaN where it has no value
 */
public record Profile(String variable, String level, List<Double> values, double overall) {
  public static final String MISSING = "(missing)";

  public Profile {
    values = List.copyOf(values);
  }
}
