package io.tvs.core.describe;

import io.tvs.api.Batches;
import io.tvs.api.Centres;
import io.tvs.api.Matrix;
import io.tvs.api.Model;
import io.tvs.api.Projection;
import io.tvs.api.RunRecord;
import io.tvs.api.Workers;
import io.tvs.api.spi.Context;
import io.tvs.core.assess.Assessment;
import io.tvs.core.prepare.ScaledData;
import io.tvs.core.tree.Answer;
import io.tvs.numerics.support.partition.CentreDistances;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** Builds the {@link Model} of a fit, reading as few features as it can. */
final class Models {
  private Models() {}

  static Model of(
      Answer answer, Optional<Panel> panel, Assessment assessed, Profiles profiles, RunRecord run) {
    Context context = answer.request().context();
    Projection projection =
        panel
            .map(chosen -> chosen.projection(answer.kept().moments(), context.kernels()))
            .orElse(answer.found().projection());
    Assessment own = panel.isEmpty() ? assessed : assessed.under(projection, answer);
    Centres centres = own.familiarity().mend(own.centres());
    ScaledData scaled = answer.kept().scaled();

    Optional<Batches> batches =
        answer
            .values()
            .batches()
            .map(removal -> removal.forModel(projection.inputs(), profiles.sums().means()));
    Map<String, String> provenance = new TreeMap<>(run.settings());
    provenance.keySet().removeAll(Set.of("threads", "resamples", "certify", "describe"));
    provenance.putAll(run.versions());
    provenance.put("samples", Integer.toString(Arrays.stream(answer.sizes()).sum()));
    int width = scaled.raw().features();
    provenance.put("features", Integer.toString(width));
    // If columns were left out, the last name is past the count, and the file's width is unknown.
    if (scaled.raw().featureNames().get(width - 1).equals("f" + width)) {
      provenance.put("unnamed_features", Integer.toString(width));
    }

    return new Model(
            scaled.raw().featureNames(),
            scaled.preprocessor(),
            projection,
            centres,
            panel.isEmpty() ? pinned(answer, centres, context.workers()) : Map.of(),
            provenance,
            Optional.of(own.familiarity()),
            batches,
            scaled.raw().categories())
        .withImputation(
            panel.isEmpty()
                ? scaled.imputation(projection.inputs(), profiles.sums())
                : scaled.imputationWithin(projection.inputs(), profiles.sums()))
        .withNames(
            answer
                .values()
                .guides()
                .map(guides -> guides.clusterNames(answer.partition()))
                .orElse(List.of()))
        .trimmed();
  }

  /**
   * Returns the clusters of the samples that the centres would place elsewhere. A point that
   * samples of several clusters share says nothing of a new sample there, and is not pinned.
   */
  private static Map<Long, Integer> pinned(Answer answer, Centres centres, Workers workers) {
    Map<Long, Integer> pinned = new TreeMap<>();
    Matrix points = answer.points();
    int[] assigned = CentreDistances.assign(points, centres, workers);
    for (int r = 0; r < points.rows(); r++) {
      if (assigned[r] != answer.labels().label(r)) {
        pinned.put(Model.fingerprint(points.row(r)), answer.labels().label(r));
      }
    }
    for (int r = 0; !pinned.isEmpty() && r < points.rows(); r++) {
      int cluster = answer.labels().label(r);
      pinned.computeIfPresent(
          Model.fingerprint(points.row(r)), (point, pin) -> pin == cluster ? pin : null);
    }
    int[] aside = answer.kept().aside();
    for (int a = 0; a < aside.length; a++) {
      double[] point = answer.labelling().asidePoints().row(a);
      if (centres.assign(point) != answer.partition().label(aside[a])
          && answer.labelling().source()[aside[a]] < 0) {
        pinned.put(Model.fingerprint(point), answer.partition().label(aside[a]));
      }
    }
    return pinned;
  }
}
