package io.tvs.core.judge;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.spi.LinearAlgebra;
import io.tvs.core.embedding.TableValues;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;

/**
 * Scores partitions of an ordinary table by the likelihood of their {@link LatentClasses}. Classes
 * that restate one column gain what their labels cost, and so score 0.
 */
record LatentClassJudge(TableValues table, LinearAlgebra.Kernels kernels) implements Judge {
  /** Steps of EM. Classes that overlap converge slowly, but later steps move few labels. */
  private static final int STEPS = 60;

  /** EM ends once a step moves less than this share of the rows, in all. */
  private static final double SETTLED = 1e-3;

  /** Keeps the mean of a class defined when its last row leaves. */
  private static final double LEAST_SIZE = 1e-9;

  @Override
  public double score(Partition partition) {
    Matrix memberships = LatentClasses.of(table, partition).memberships(kernels);
    double doubt = 0;
    for (double share : memberships.values()) {
      doubt -= share > 0 ? share * Math.log(share) : 0;
    }
    return fitted(memberships).information() + doubt / partition.samples();
  }

  /** Runs EM, and returns the last labels that left no class empty. */
  @Override
  public Partition climb(Partition start) {
    Partition labels = start;
    Matrix memberships = LatentClasses.of(table, start).memberships(kernels);
    for (int step = 0; step < STEPS; step++) {
      Partition next = likeliest(memberships);
      if (next.clusters() < start.clusters()) {
        break;
      }
      labels = next;
      double[] before = memberships.values();
      memberships = fitted(memberships).memberships(kernels);
      double moved = 0;
      for (int e = 0; e < before.length; e++) {
        moved += Math.abs(memberships.values()[e] - before[e]) / 2;
      }
      if (moved < SETTLED * start.samples()) {
        break;
      }
    }
    return labels;
  }

  private LatentClasses fitted(Matrix memberships) {
    double[] sizes = new double[memberships.rows()];
    Arrays.setAll(sizes, c -> LEAST_SIZE + Vectors.sum(memberships.row(c)));
    return new LatentClasses(table, kernels.product(memberships, table.values()), sizes);
  }

  private static Partition likeliest(Matrix memberships) {
    int[] labels = new int[memberships.columns()];
    for (int c = 1; c < memberships.rows(); c++) {
      for (int i = 0; i < labels.length; i++) {
        labels[i] = memberships.get(c, i) > memberships.get(labels[i], i) ? c : labels[i];
      }
    }
    return Partition.of(labels);
  }
}
