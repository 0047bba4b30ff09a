package io.tvs.model.parts;

import io.tvs.api.InputException;
import io.tvs.api.Message;
import io.tvs.api.Setting;
import io.tvs.api.Wording;
import io.tvs.numerics.support.linear.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * The clusters that a user sees. Each is one or more of the clusters of the fit, which a model
 * keeps apart, so that distant ones can be merged and still be told from what is unfamiliar.
 *
 * @param numbers the cluster, from 0, that holds each fitted cluster
 * @param names each cluster's, or a blank
 */
public record Naming(int[] numbers, List<String> names) {
  public Naming {
    names = List.copyOf(names);
    if (!Arrays.equals(
        Arrays.stream(numbers).distinct().sorted().toArray(), Vectors.range(names.size()))) {
      throw new InputException(
          "each of the "
              + names.size()
              + " clusters needs a fitted cluster, and each of those a cluster");
    }
  }

  /** Returns the clusters of a fit, with no names. */
  public static Naming blank(int clusters) {
    return new Naming(Vectors.range(clusters), Collections.nCopies(clusters, ""));
  }

  /**
   * Returns the clusters after {@link io.tvs.api.Model#renamed}.
   *
   * @param wording in which an error counts the clusters
   */
  public Naming renamed(Map<Integer, String> given, Wording wording) {
    List<String> all = new ArrayList<>(names);
    int shift = wording.firstCluster() - 1;
    for (Map.Entry<Integer, String> entry : new TreeMap<>(given).entrySet()) {
      int number = entry.getKey();
      if (number < 1 || number > all.size()) {
        throw refusal(
            "there is no cluster "
                + (number + shift)
                + "; the clusters are "
                + (1 + shift)
                + " to "
                + (all.size() + shift));
      }
      if (entry.getValue().isBlank()) {
        throw refusal("the name of cluster " + (number + shift) + " is blank");
      }
      all.set(number - 1, entry.getValue());
    }
    List<String> merged = new ArrayList<>();
    int[] places = new int[all.size()];
    for (int c = 0; c < places.length; c++) {
      int earlier = given.containsValue(all.get(c)) ? merged.indexOf(all.get(c)) : -1;
      places[c] = earlier < 0 ? merged.size() : earlier;
      if (earlier < 0) {
        merged.add(all.get(c));
      }
    }
    if (merged.size() == 1 && all.size() > 1) {
      throw refusal(
          "every cluster would be merged into '" + merged.get(0) + "'; at least two must be left");
    }
    return new Naming(Vectors.pick(places, numbers), merged);
  }

  /** Returns whether any cluster is several fitted ones. */
  public boolean merges() {
    return names.size() < numbers.length;
  }

  /** Returns the sum, for each cluster, of a value of the fitted ones. */
  public double[] sum(double[] ofFitted) {
    double[] sums = new double[names.size()];
    for (int c = 0; c < numbers.length; c++) {
      sums[numbers[c]] += ofFitted[c];
    }
    return sums;
  }

  private static InputException refusal(String cause) {
    return new InputException(Message.of(Setting.RENAME, ": " + cause));
  }
}
