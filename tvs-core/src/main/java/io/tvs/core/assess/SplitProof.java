package io.tvs.core.assess;

import io.tvs.api.Certificate;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.api.spi.Context;
import io.tvs.core.rows.ChunkWork;
import io.tvs.core.rows.Division;
import io.tvs.core.rows.Group;
import io.tvs.core.rows.PartSums;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.Labels;
import io.tvs.numerics.support.solver.Certificates;
import java.util.Optional;

/**
 * Bounds every partition of a split's rows. The least sum of squares of all the rows is at least
 * the sum of those of disjoint chunks, so each chunk is bounded alone.
 *
 * @param solved the certificate of the first split's solve, if that covered all the rows
 */
record SplitProof(Optional<Certificate> solved, Seed seed) implements ChunkWork<SplitProof.Bound> {
  /**
   * What some chunks prove.
   *
   * @param points the sums of their rows, by part
   * @param least the least sum of squares within the parts of any partition
   */
  record Bound(PartSums points, double least, String solver, boolean converged, int iterations) {
    Certificate certificate() {
      double total = points.samples() * Vectors.sum(points.moments().variance());
      double between = total - points.samples() * Vectors.sum(points.withinVariances());
      return new Certificate(
          solver, total, between, Math.max(between, total - least), converged, iterations);
    }
  }

  @Override
  public Bound of(Division division, Matrix points, Labels labels, Context context) {
    Workers serial = Workers.serial();
    PartSums sums = PartSums.of(points, points.moments(serial), labels, serial);
    Partition parts = withEveryPart(labels);
    Certificate quick =
        solved
            .filter(unused -> division.group().equals(Group.ALL))
            .orElseGet(() -> Certificates.closedForm(points, parts, context));
    Certificate best =
        Certificates.tightened(quick, points, parts, context, division.group().seed(seed));
    return new Bound(
        sums,
        Math.max(0, best.total() - best.upperBound()),
        best.solver(),
        best.converged(),
        best.iterations());
  }

  /** The solver that is named is that of the chunks that needed the most work. */
  @Override
  public Bound merge(Bound first, Bound second) {
    return new Bound(
        first.points.plus(second.points),
        first.least + second.least,
        first.iterations >= second.iterations ? first.solver : second.solver,
        first.converged && second.converged,
        first.iterations + second.iterations);
  }

  /**
   * A bound for fewer parts would not hold, so a part with no row in the chunk takes one from
   * another.
   */
  static Partition withEveryPart(Labels labels) {
    int[] parts = labels.toArray();
    int[] sizes = labels.sizes();
    int row = 0;
    for (int part = 0; part < sizes.length; part++) {
      for (; sizes[part] == 0 && row < parts.length; row++) {
        if (sizes[parts[row]] > 1) {
          sizes[parts[row]]--;
          parts[row] = part;
          sizes[part]++;
        }
      }
    }
    return Partition.of(parts);
  }
}
