package io.tvs.spark;

import io.tvs.api.InputException;
import io.tvs.api.Message;
import io.tvs.api.Model;
import io.tvs.api.Prediction;
import io.tvs.api.Setting;
import io.tvs.io.source.Words;
import io.tvs.model.fitted.FittedModel;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.api.java.UDF1;

/**
 * What a model adds to a row. It takes a struct of the vector and then the {@link Roles#columns},
 * and gives an {@link OutputColumns#LABEL}.
 */
final class LabelFunction implements UDF1<Row, Row> {
  private static final long serialVersionUID = 1;

  private final Labeller labeller;
  private final Roles roles;
  private final EstimatorWording wording;

  /** The batches that the model knows, for each column of them. */
  private final List<Set<String>> batches = new ArrayList<>();

  LabelFunction(Model model, FeatureNames names, Roles roles, EstimatorWording wording) {
    this.roles = roles;
    this.wording = wording;
    labeller = new Labeller(model, names, roles);
    FittedModel.partsOf(model)
        .batches()
        .ifPresent(
            known ->
                known
                    .effects()
                    .groupings()
                    .forEach(grouping -> batches.add(Set.copyOf(grouping.names()))));
    if (batches.size() != roles.batches().size()) {
      throw new InputException(
          Message.of(
              "the model was fitted with " + batches.size() + " columns of batches, but ",
              Setting.BATCH_COLUMN,
              " names " + roles.batches().size()));
    }
  }

  @Override
  public Row call(Row row) {
    Sample sample = Frames.sample(row);
    Prediction one =
        wording.translating(
            () -> {
              requireKnownBatches(sample);
              return labeller.predict(sample);
            });
    return RowFactory.create(
        one.labels()[0] - 1 + wording.firstCluster(), one.confidence()[0], one.flags().get(0).id());
  }

  /** The effect of a new batch is estimated from many of its rows, and this sees one at a time. */
  private void requireKnownBatches(Sample sample) {
    for (int b = 0; b < batches.size(); b++) {
      String batch = sample.fact(roles.categorical().size() + b);
      if (!batch.isEmpty() && !batches.get(b).contains(batch)) {
        throw new InputException(
            "the column '"
                + roles.batches().get(b)
                + "' has the batch '"
                + Words.shorten(batch)
                + "', which the model was not fitted to; fit it again, or label the new batch with"
                + " tvs predict");
      }
    }
  }
}
