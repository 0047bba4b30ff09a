package io.tvs.core.paper;

import java.util.Arrays;

/**
 * When a round may keep the labels of the last solve. The loop's final solve is always made.
 *
 * @param labels that solve changed less than this share of the labels
 * @param features and less than this share of the features has come or gone since
 */
public record Settling(double labels, double features) {
  /** The paper solves in every round. */
  public static final Settling NEVER = new Settling(0, 0);

  /**
   * Thompson sampling leaves out about a seventh of a shortlist by chance, which moves next to no
   * label.
   */
  public static final Settling USUAL = new Settling(0.02, 0.2);

  /** Takes features in increasing order. */
  boolean holds(double moved, int[] before, int[] now) {
    long shared = Arrays.stream(now).filter(j -> Arrays.binarySearch(before, j) >= 0).count();
    double either = (double) before.length + now.length - shared;
    return moved < labels && 1 - shared / either < features;
  }
}
