package io.tvs.core.prepare;

import io.tvs.api.Batches;
import io.tvs.api.DataMatrix;
import io.tvs.api.Dataset;
import io.tvs.api.Matrix;
import io.tvs.api.SparseMatrix;
import io.tvs.api.SparseRows;
import io.tvs.api.Workers;
import io.tvs.numerics.support.rows.Nonzeros;
import java.util.ArrayList;
import java.util.List;

/**
 * The fitted effects of batches and covariates.
 *
 * @param columns the columns, for no samples
 * @param effects of each column
 */
public record NuisanceEffects(
    Nuisances columns, List<Matrix> effects, Batches.Correction correction) {
  /** Returns a view of the scaled values of some data, without the effects. */
  DataMatrix discounted(Dataset data, DataMatrix scaled) {
    return new Nuisances(columns.columns().stream().map(column -> column.in(data)).toList())
        .discounted(scaled, effects, correction);
  }

  /** Returns what a model keeps, given its inputs and the K × p means of the adjusted values. */
  public Batches forModel(int[] inputs, Matrix means) {
    List<Batches.Grouping> groupings = new ArrayList<>();
    List<Batches.Covariate> covariates = new ArrayList<>();
    for (int c = 0; c < effects.size(); c++) {
      Matrix own = effects.get(c).gatherColumns(inputs, Workers.serial());
      if (columns.columns().get(c) instanceof BatchColumn batches) {
        groupings.add(new Batches.Grouping(batches.column(), batches.names(), own));
      } else {
        covariates.addAll(((Covariates) columns.columns().get(c)).withSlopes(own, correction));
      }
    }
    Batches.Grouping first =
        groupings.isEmpty()
            ? new Batches.Grouping("", List.of(), Matrix.zeros(0, inputs.length))
            : groupings.remove(0);
    return new Batches(
        first.names(),
        correction,
        first.adjustments(),
        means.gatherColumns(inputs, Workers.serial()),
        groupings,
        covariates);
  }

  /** Returns the same samples, with adjusted values. */
  RetainedSamples takenOff(RetainedSamples given, Workers workers) {
    ScaledData scaled = given.scaled();
    DataMatrix values = discounted(scaled.raw(), scaled.values());
    // Covariates take a sum over all of them for each cell, too dear to repeat in every pass.
    if (!scaled.raw().covariates().isEmpty()) {
      values =
          values instanceof SparseRows && scaled.values() instanceof SparseMatrix
              ? Nonzeros.whole(values)
              : ScaledData.held(values, workers);
    }
    return new RetainedSamples(
        scaled.withValues(values, given.of(values).moments(workers)), given.rows(), given.flags());
  }
}
