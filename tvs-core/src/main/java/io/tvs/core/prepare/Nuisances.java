package io.tvs.core.prepare;

import io.tvs.api.DataMatrix;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Workers;
import io.tvs.model.prepare.Correction;
import io.tvs.numerics.support.linear.Vectors;
import java.util.ArrayList;
import java.util.List;

/** Columns of batches and covariates that are fitted together, for the same samples. */
record Nuisances(List<Nuisance> columns) {
  /** Sweeps over several columns. Each leaves r² of the error, for two that correlate by r. */
  private static final int SWEEPS = 6;

  Nuisances of(int[] rows) {
    return new Nuisances(columns.stream().map(column -> column.of(rows)).toList());
  }

  /** Returns each column's effects, fitted in turn to what the others leave. */
  List<Matrix> fit(
      DataMatrix data,
      Partition clusters,
      Nuisance.Doubt doubt,
      Correction correction,
      Workers workers) {
    List<Matrix> effects = new ArrayList<>();
    for (int step = 0; step < (columns.size() == 1 ? 1 : SWEEPS * columns.size()); step++) {
      int c = step % columns.size();
      Matrix own =
          columns
              .get(c)
              .fit(
                  discountedBut(c, data, effects, correction),
                  clusters,
                  doubt,
                  correction,
                  workers);
      if (c < effects.size()) {
        effects.set(c, own);
      } else {
        effects.add(own);
      }
    }
    return effects;
  }

  /** Returns a view of the data without the effects. Scaled sparse data stay sparse. */
  DataMatrix discounted(DataMatrix data, List<Matrix> effects, Correction correction) {
    return discountedBut(-1, data, effects, correction);
  }

  /** As {@link #discounted}, but one column's effects stay. */
  DataMatrix discountedBut(int kept, DataMatrix data, List<Matrix> effects, Correction correction) {
    DataMatrix view = data;
    for (int c = 0; c < effects.size(); c++) {
      if (c != kept) {
        view = correction.view(view, columns.get(c).discount(effects.get(c), correction));
      }
    }
    return view;
  }

  /** Returns points less the shifts that the columns give them beside some clusters. */
  Matrix unshifted(Matrix points, Partition clusters, Nuisance.Doubt doubt) {
    Workers serial = Workers.serial();
    List<Matrix> shifts = fit(points, clusters, doubt, Correction.SHIFT, serial);
    return discounted(points, shifts, Correction.SHIFT)
        .gatherRows(Vectors.range(points.rows()), serial);
  }
}
