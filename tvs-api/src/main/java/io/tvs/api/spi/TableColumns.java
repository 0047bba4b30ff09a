package io.tvs.api.spi;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * What the columns of an ordinary table are: one in which some are categories or ratings.
 *
 * @param attributes every column that varies is in one, unless it is a total of others
 * @param absent for each column that is an indicator, the preprocessed value of a sample that lacks
 *     its level
 * @param present the same, of a sample that has it
 * @param repeated the indicators that mark the same samples as one of another attribute, as "no
 *     internet" may in several questions
 * @param linked the families that depend on another by more than chance
 */
@SuppressWarnings("ArrayRecordComponent") // It is never compared.
public record TableColumns(
    List<Attribute> attributes,
    double[] absent,
    double[] present,
    Set<Integer> repeated,
    Set<Integer> linked) {
  public TableColumns {
    attributes = List.copyOf(attributes);
    repeated = Set.copyOf(repeated);
    linked = Set.copyOf(linked);
  }

  /** What values an attribute takes. */
  public enum Kind {
    /** A number with many values. */
    MEASUREMENT,
    /** A number with a few values, between which there are no gaps to be found. */
    RATING,
    /** Levels in no order, each an indicator. A sample with none of them has one further level. */
    CATEGORY
  }

  /**
   * One thing that was recorded of each sample.
   *
   * @param columns a number's one column, or a category's indicators
   * @param family a column that stands for all the attributes that one of them determines, as a
   *     city does its state and country
   */
  public record Attribute(Kind kind, int[] columns, int family) {}

  /** Returns the columns of one kind, in increasing order. */
  public int[] columns(Kind kind) {
    return attributes.stream()
        .filter(attribute -> attribute.kind == kind)
        .flatMapToInt(attribute -> Arrays.stream(attribute.columns))
        .sorted()
        .toArray();
  }

  /** Returns whether an attribute is linked to another, or none is. */
  public boolean mayMatter(Attribute attribute) {
    return linked.isEmpty() || linked.contains(attribute.family);
  }

  /**
   * Returns each column's family. The columns of one depend on each other whatever the samples are.
   */
  public int[] families() {
    int[] families = IntStream.range(0, absent.length).toArray();
    for (Attribute attribute : attributes) {
      Arrays.stream(attribute.columns).forEach(j -> families[j] = attribute.family);
    }
    return families;
  }
}
