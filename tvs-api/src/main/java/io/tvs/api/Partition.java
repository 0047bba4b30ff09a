package io.tvs.api;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Samples divided into non-empty clusters, numbered from 0 by first appearance. Two partitions that
 * group the samples alike are therefore equal.
 */
public final class Partition {
  private final int[] labels;
  private final int[] sizes;

  private Partition(int[] labels, int[] sizes) {
    this.labels = labels;
    this.sizes = sizes;
  }

  /** Returns the partition in which samples with equal labels, none negative, are together. */
  public static Partition of(int... labels) {
    int largest = 0;
    for (int label : labels) {
      if (label < 0) {
        throw new InputException("labels must not be negative, but one is " + label);
      }
      largest = Math.max(largest, label);
    }
    int[] numbers = new int[largest + 1];
    Arrays.fill(numbers, -1);
    int[] sizes = new int[largest + 1];
    int[] renumbered = new int[labels.length];
    int clusters = 0;
    for (int i = 0; i < labels.length; i++) {
      if (numbers[labels[i]] < 0) {
        numbers[labels[i]] = clusters++;
      }
      renumbered[i] = numbers[labels[i]];
      sizes[renumbered[i]]++;
    }
    return new Partition(renumbered, Arrays.copyOf(sizes, clusters));
  }

  /** Returns the partition in which samples with equal class names are together. */
  public static Partition of(List<String> classes) {
    Map<String, Integer> numbers = new HashMap<>();
    return of(
        classes.stream()
            .mapToInt(c -> numbers.computeIfAbsent(c, unused -> numbers.size()))
            .toArray());
  }

  public int samples() {
    return labels.length;
  }

  public int clusters() {
    return sizes.length;
  }

  /** Returns a sample's cluster. Both count from 0. */
  public int label(int sample) {
    return labels[sample];
  }

  /** Returns a copy of each sample's cluster, from 0. */
  public int[] labels() {
    return labels.clone();
  }

  public int size(int cluster) {
    return sizes[cluster];
  }

  public int[] sizes() {
    return sizes.clone();
  }

  /** Returns the samples of one cluster, in increasing order. */
  public int[] members(int cluster) {
    int[] members = new int[cluster >= 0 && cluster < sizes.length ? sizes[cluster] : 0];
    for (int i = 0, found = 0; found < members.length; i++) {
      members[found] = i;
      found += labels[i] == cluster ? 1 : 0;
    }
    return members;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Partition that && Arrays.equals(labels, that.labels);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(labels);
  }

  @Override
  public String toString() {
    return "Partition" + Arrays.toString(sizes);
  }
}
