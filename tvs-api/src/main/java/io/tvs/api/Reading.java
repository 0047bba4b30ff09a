package io.tvs.api;

import java.util.List;
import java.util.Optional;

/**
 * How some values were read. A model keeps that of its training data, since new data from another
 * layer, or with their codes left as numbers, would get meaningless labels.
 *
 * @param layer the layer or array of the file, if one was named
 * @param missingCodes the numbers that stood for a missing value
 */
public record Reading(Optional<String> layer, List<Double> missingCodes, Missing missing) {
  /** That of values which came from no file. */
  public static final Reading PLAIN = new Reading(Optional.empty(), List.of(), Missing.KEEP);

  public Reading {
    missingCodes = List.copyOf(missingCodes);
  }
}
