package io.tvs.core.prepare;

import io.tvs.api.DataMatrix;
import io.tvs.api.Dataset;
import io.tvs.api.Matrix;
import io.tvs.api.SparseMatrix;
import io.tvs.api.SparseRows;
import io.tvs.api.Workers;
import io.tvs.model.prepare.Correction;
import io.tvs.model.prepare.Effects;
import io.tvs.numerics.support.rows.Nonzeros;
import java.util.ArrayList;
import java.util.List;

/**
 * The effects of batches and covariates on every feature, in tables that name their columns as the
 * fit's did.
 */
public record NuisanceEffects(Effects effects) {
  /** Takes the columns, and the effects that were fitted for each. */
  static NuisanceEffects of(Nuisances columns, List<Matrix> fitted, Correction correction) {
    List<Effects.Grouping> groupings = new ArrayList<>();
    List<Effects.Covariate> covariates = new ArrayList<>();
    for (int c = 0; c < fitted.size(); c++) {
      if (columns.columns().get(c) instanceof BatchColumn batches) {
        groupings.add(new Effects.Grouping(batches.column(), batches.names(), fitted.get(c)));
      } else {
        covariates.addAll(
            ((Covariates) columns.columns().get(c)).withSlopes(fitted.get(c), correction));
      }
    }
    return new NuisanceEffects(new Effects(correction, groupings, covariates));
  }

  /** Returns a view of the scaled values of some data, without the effects. */
  DataMatrix discounted(Dataset data, DataMatrix scaled) {
    return effects.discount(
        scaled,
        effects.groupings().stream()
            .map(Effects.Grouping::column)
            .map(data.batchColumns()::get)
            .toList(),
        effects.covariates().stream()
            .map(Effects.Covariate::column)
            .map(data.covariates()::get)
            .toList());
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
