package io.tvs.cli.reproduce;

import io.tvs.api.Partition;
import io.tvs.api.RowMatrix;
import io.tvs.api.Seed;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.simulation.Simulation;
import java.util.function.DoubleSupplier;

/** A law from which an experiment draws its data. */
@FunctionalInterface
interface Design {
  Sample draw(Seed seed);

  static Design of(Simulation simulation) {
    return scaled(simulation, 1);
  }

  /** Returns a simulation with every value multiplied by a factor, which the Bayes rule ignores. */
  static Design scaled(Simulation simulation, double factor) {
    return seed -> {
      Simulation.Draw draw = simulation.draw(seed);
      RowMatrix values =
          new RowMatrix() {
            @Override
            public int rows() {
              return draw.rows();
            }

            @Override
            public int columns() {
              return draw.columns();
            }

            @Override
            public void readRow(int row, double[] into) {
              draw.readRow(row, into);
              Vectors.scale(into, factor);
            }
          };
      return new Sample(values, draw.truth(), draw::bayesAccuracy);
    };
  }

  /** One draw. Its rows may be generated as they are read. */
  record Sample(RowMatrix values, Partition truth, DoubleSupplier bayesAccuracy) {}
}
