package io.tvs.core.describe;

import io.tvs.api.Batches;
import io.tvs.api.Model;
import io.tvs.api.Projection;
import io.tvs.api.RunRecord;
import io.tvs.core.assess.Labelling;
import io.tvs.core.divide.Answer;
import io.tvs.core.prepare.ScaledData;
import io.tvs.core.steer.Panel;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Builds the {@link Model} of a fit, reading as few features as it can. */
final class Models {
  private Models() {}

  static Model of(
      Answer answer, Optional<Panel> panel, Labelling labels, Profiles profiles, RunRecord run) {
    Projection projection = panel.map(Panel::projection).orElse(answer.found().projection());
    Labelling all =
        panel.isEmpty()
            ? labels
            : labels.under(projection, answer, answer.request().context().workers());
    ScaledData scaled = answer.kept().scaled();

    Optional<Batches> batches =
        answer
            .values()
            .batches()
            .map(removal -> removal.forModel(projection.inputs(), all.reorder(profiles.means())));
    Map<String, String> provenance = new TreeMap<>(run.settings());
    provenance.remove("threads");
    provenance.remove("resamples");
    provenance.putAll(run.versions());
    provenance.put("samples", Integer.toString(scaled.raw().samples()));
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
            all.centres(),
            all.pinned(),
            provenance,
            Optional.of(all.familiarity()),
            batches,
            scaled.raw().categories())
        .withImputation(
            panel.isEmpty()
                ? scaled.imputation(projection.inputs(), profiles.means(), profiles.partition())
                : scaled.imputationWithin(
                    projection.inputs(), profiles.means(), profiles.partition()))
        .withNames(
            answer
                .values()
                .guides()
                .map(guides -> guides.clusterNames(all.partition()))
                .orElse(List.of()))
        .trimmed();
  }
}
