package io.tvs.core.describe;

import io.tvs.api.Dataset;
import io.tvs.api.Projection;
import io.tvs.api.RunRecord;
import io.tvs.core.assess.Assessment;
import io.tvs.core.assess.Verdicts;
import io.tvs.core.prepare.ScaledData;
import io.tvs.core.rows.PartSums;
import io.tvs.core.run.Run;
import io.tvs.core.tree.Answer;
import io.tvs.model.parts.ModelInput;
import io.tvs.model.parts.ModelParts;
import io.tvs.model.parts.Naming;
import io.tvs.model.parts.Pins;
import io.tvs.model.prepare.Batches;
import io.tvs.model.transfer.LoggedCounts;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** Builds the model of a fit, reading as few features as it can. */
final class Models {
  /** Settings that leave no mark on a model, or none but its names. */
  private static final Set<String> INCIDENTAL =
      Set.of("threads", "resamples", "certify", "describe", "rename");

  private Models() {}

  /** {@code answer} and {@code sums} are of the fitted clusters, before any is merged. */
  static ModelParts of(
      Answer answer,
      Naming naming,
      Optional<Panel> panel,
      Verdicts verdicts,
      PartSums sums,
      RunRecord record,
      Run run) {
    Projection projection = projection(answer, panel);
    Assessment own =
        panel.isEmpty() ? verdicts.assessment() : verdicts.assessment().under(projection, answer);
    ScaledData scaled = answer.kept().scaled();
    int[] inputs = projection.inputs();
    return new ModelParts(
            input(scaled),
            scaled
                .function()
                .filledBy(
                    panel.isEmpty()
                        ? scaled.imputation(inputs, sums)
                        : scaled.imputationWithin(inputs, sums)),
            answer
                .values()
                .batches()
                .map(found -> new Batches(found.effects(), sums.means()).restrictedTo(inputs)),
            projection,
            own.mixture(),
            Pins.NONE,
            naming,
            own.familiarity(),
            TrainingSummaries.learn(answer, projection, run),
            verdicts.structure().found(),
            provenance(answer, record))
        .trimmed();
  }

  /** Returns the model's projection, of the columns of the fit's own data. */
  static Projection projection(Answer answer, Optional<Panel> panel) {
    return panel
        .map(
            chosen ->
                chosen.projection(answer.kept().moments(), answer.sampler().context().kernels()))
        .orElse(answer.cut().rule().projection());
  }

  private static ModelInput input(ScaledData scaled) {
    Dataset raw = scaled.raw();
    int width = raw.features();
    return new ModelInput(
        raw.featureNames(),
        // If columns were left out, the last name is past the count, and the file's width is
        // unknown.
        raw.featureNames().get(width - 1).equals("f" + width) ? width : 0,
        raw.categories(),
        raw.reading(),
        scaled.scale().kind().removesDepth() && LoggedCounts.explain(raw.matrix()));
  }

  private static Map<String, String> provenance(Answer answer, RunRecord record) {
    Map<String, String> provenance = new TreeMap<>(record.settings());
    provenance.keySet().removeAll(INCIDENTAL);
    provenance.putAll(record.versions());
    provenance.put("samples", Integer.toString(Arrays.stream(answer.sizes()).sum()));
    provenance.put("features", Integer.toString(answer.kept().scaled().raw().features()));
    return provenance;
  }
}
