package io.tvs.spark;

import io.tvs.api.InputException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The name of each place in a vector.
 *
 * @param given empty if they are f1, f2…, which are then neither shipped nor saved
 */
record FeatureNames(int width, List<String> given) implements Serializable {
  static FeatureNames unnamed(int width) {
    return new FeatureNames(width, List.of());
  }

  static FeatureNames of(List<String> names) {
    Set<String> seen = new HashSet<>();
    for (String name : names) {
      if (!seen.add(name)) {
        throw new InputException("the feature name '" + name + "' is used twice");
      }
    }
    return names.equals(unnamed(names.size()).all())
        ? unnamed(names.size())
        : new FeatureNames(names.size(), List.copyOf(names));
  }

  boolean areGiven() {
    return !given.isEmpty();
  }

  String get(int place) {
    return areGiven() ? given.get(place) : "f" + (place + 1);
  }

  List<String> at(int[] places) {
    return Arrays.stream(places).mapToObj(this::get).toList();
  }

  List<String> all() {
    return at(IntStream.range(0, width).toArray());
  }

  /** Returns the place of each name, or −1 if there is none. */
  int[] places(List<String> names) {
    Map<String, Integer> places = new HashMap<>();
    all().forEach(name -> places.put(name, places.size()));
    return names.stream().mapToInt(name -> places.getOrDefault(name, -1)).toArray();
  }
}
