package io.tvs.model.transfer;

import io.tvs.api.Matrix;
import io.tvs.api.Workers;
import io.tvs.model.parts.Familiarity;
import io.tvs.model.parts.ModelParts;
import io.tvs.model.parts.TrainingSummary;
import io.tvs.model.prepare.Preprocessor;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;

/**
 * What a model with no summary of its training data knows of them. That is enough to check the
 * scale, and to describe groups.
 */
final class RoughSummary {
  private RoughSummary() {}

  static TrainingSummary of(ModelParts model) {
    int[] sizes = new int[model.mixture().clusters()];
    Arrays.fill(sizes, 1);
    Familiarity known = model.familiarity();
    return known.watched().length == 0
        ? asOneCluster(model, sizes)
        : new TrainingSummary(
            known.features(),
            known.preprocessor(),
            known.watched(),
            known.means(),
            sizes,
            known.spreads(),
            Matrix.zeros(0, known.spreads().length),
            0,
            0);
  }

  /**
   * A model that watches no feature knows only each input's overall mean and spread, so every
   * cluster gets those.
   */
  private static TrainingSummary asOneCluster(ModelParts model, int[] sizes) {
    Workers serial = Workers.serial();
    Preprocessor scale = model.preprocessor();
    double[] above = scale.mean();
    Vectors.addScaled(scale.scale(), 1, above);
    Matrix scaled =
        scale.apply(Matrix.of(scale.mean(), above), serial).gatherRows(Vectors.range(2), serial);
    double[] spreads = Vectors.difference(scaled.row(1), scaled.row(0));
    int[] columns =
        Arrays.stream(model.projection().inputs())
            .filter(j -> !scale.kind().readsWholeRows() && spreads[j] > 0)
            .toArray();
    return new TrainingSummary(
        model.features(),
        scale,
        columns,
        scaled.gatherRows(new int[sizes.length], serial).gatherColumns(columns, serial),
        sizes,
        Vectors.pick(spreads, columns),
        Matrix.zeros(0, columns.length),
        0,
        0);
  }
}
