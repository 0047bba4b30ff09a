package io.tvs.core.describe;

import io.tvs.api.Dataset;
import io.tvs.api.Message;
import io.tvs.api.Partition;
import io.tvs.api.Preprocessing;
import io.tvs.api.Setting;
import io.tvs.api.internal.Listing;
import io.tvs.api.spi.ClusteringMethod;
import io.tvs.api.spi.PluginException;
import io.tvs.core.run.Run;
import io.tvs.core.tree.Answer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** What a user who gave guides, a budget or resamples should know. */
final class SteeringWarnings {
  private SteeringWarnings() {}

  /** {@code clusters} are those that are written, by whose numbers a warning goes. */
  static List<String> of(Answer answer, Partition clusters, Run run) {
    List<String> warnings = new ArrayList<>();
    Dataset raw = answer.kept().scaled().raw();
    answer
        .values()
        .guides()
        .ifPresent(
            guides -> {
              ClusteringMethod method = run.settings().method();
              if (!PluginException.call(method, method::followsGuides)) {
                warnings.add(
                    "The method '"
                        + method.id()
                        + "' takes no guides, so they only name its clusters.");
              }
              List<String> wrong =
                  Arrays.stream(guides.contradicted(answer.partition()))
                      .mapToObj(
                          i ->
                              raw.sampleIds().get(i)
                                  + " ("
                                  + guides.names().get(guides.byRow()[i])
                                  + ", in cluster "
                                  + (clusters.label(i) + run.wording().firstCluster())
                                  + ")")
                      .toList();
              if (!wrong.isEmpty()) {
                warnings.add("Guides that the data contradict " + Listing.counted(wrong) + ".");
              }
            });
    Preprocessing scale = answer.sampler().request().preprocessing();
    if (run.given().has(Setting.MAX_FEATURES) && scale.readsWholeRows()) {
      warnings.add(
          Message.of(
                  "The scale '"
                      + scale.id()
                      + "' rests on each sample's total or length, so predict reads the other"
                      + " features too, for that alone. For a model of the panel by itself, give ",
                  Setting.PREPROCESS.is("log1p"),
                  ".")
              .in(run.wording()));
    }
    return warnings;
  }
}
