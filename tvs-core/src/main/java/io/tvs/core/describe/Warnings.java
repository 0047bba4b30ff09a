package io.tvs.core.describe;

import io.tvs.api.Certificate;
import io.tvs.api.Dataset;
import io.tvs.api.Gap;
import io.tvs.api.Message;
import io.tvs.api.Partition;
import io.tvs.api.Setting;
import io.tvs.api.internal.Listing;
import io.tvs.api.spi.Context;
import io.tvs.core.assess.Attribution;
import io.tvs.core.assess.Verdicts;
import io.tvs.core.choose.ClusterCount;
import io.tvs.core.rows.Rule;
import io.tvs.core.run.Run;
import io.tvs.core.tree.Answer;
import io.tvs.core.tree.NamedAnswer;
import io.tvs.core.tree.Step;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What a reader of a result should know before trusting it, the gravest first. */
final class Warnings {
  /** Clusters this small are more often outliers than groups. */
  private static final int TINY_CLUSTER = 2;

  /** The built-in solvers stay under half of this on real data. */
  private static final double CONTRADICTED = 0.1;

  private Warnings() {}

  static List<String> of(NamedAnswer named, Verdicts verdicts, Run run) {
    Answer answer = named.written();
    Answer fitted = named.fitted();

    Context context = run.context();
    Dataset raw = answer.kept().scaled().raw();

    Partition partition = answer.partition();

    Certificate certificate = verdicts.certification().solved();

    List<String> warnings = new ArrayList<>();
    if (!verdicts.structure().found()) {
      warnings.add(
          "There is no evidence of more than one population. "
              + (verdicts.structure().dependent()
                  ? "One cloud with the same correlations gives clusters as good as these, so they"
                      + " may only cut it in pieces."
                  : "Independent features give clusters as good as these, so do not trust them or"
                      + " their features."));
    }
    warnings.addAll(Artefacts.of(answer, verdicts, run));
    warnings.addAll(context.warnings(run.wording()));
    Rule rule = fitted.cut().rule();
    double contradicted = 1 - Attribution.reproduced(fitted, rule.projection(), rule.mixture());
    verdicts
        .attribution()
        .filter(decided -> contradicted > CONTRADICTED)
        .ifPresent(
            decided ->
                warnings.add(
                    String.format(
                        Locale.ROOT,
                        "The model's centres contradict the solver '%s' on %.0f%% of the samples"
                            + " that it labelled, and gave %.0f%% of all samples their labels.",
                        certificate.solver(),
                        100 * contradicted,
                        100 * decided.shares().getOrDefault(Step.CENTRES, 0.0))));
    contradictedGuides(fitted, partition, run).ifPresent(warnings::add);

    int asked =
        answer.tree().count().map(ClusterCount::clusters).orElse(answer.sampler().target().parts());
    if (fitted.partition().clusters() < asked) {
      warnings.add(
          "The method found "
              + fitted.partition().clusters()
              + " clusters, not the "
              + asked
              + " asked for.");
    }
    unsupported(answer).map(warning -> warning.in(run.wording())).ifPresent(warnings::add);
    List<String> tiny =
        IntStream.range(0, partition.clusters())
            .filter(c -> partition.size(c) <= TINY_CLUSTER)
            .mapToObj(
                c ->
                    (c + run.wording().firstCluster())
                        + " holds "
                        + Arrays.stream(partition.members(c))
                            .mapToObj(raw.sampleIds()::get)
                            .collect(Collectors.joining(" and ")))
            .toList();
    if (!tiny.isEmpty()) {
      warnings.add(
          "Clusters so small that they suggest outliers rather than groups "
              + Listing.counted(tiny)
              + ".");
    }
    if (!certificate.converged()) {
      warnings.add(
          "The final solve stopped unconverged after "
              + certificate.iterations()
              + " iterations. Its bound holds, but may be loose.");
    }

    warnings.addAll(
        Confounding.warnings(answer, verdicts.gaps().stream().anyMatch(Gap::distinct), run));
    return List.copyOf(warnings);
  }

  private static Optional<Message> unsupported(Answer answer) {
    int clusters = answer.partition().clusters();
    int supported = answer.cut().supported().orElse(clusters);
    return supported >= clusters
        ? Optional.empty()
        : Optional.of(
            Message.of(
                "Only "
                    + supported
                    + " of the "
                    + clusters
                    + " clusters have evidence. Gaps separate that many groups, and none of"
                    + " them shows further groups. The other clusters are parts of those; try ",
                Setting.K.is("auto"),
                "."));
  }

  /** {@code clusters} are those that are written, by whose numbers a warning goes. */
  private static Optional<String> contradictedGuides(Answer answer, Partition clusters, Run run) {
    List<String> ids = answer.values().input().sampleIds();
    return answer
        .values()
        .guides()
        .map(
            guides ->
                Arrays.stream(guides.contradicted(answer.partition()))
                    .mapToObj(
                        i ->
                            ids.get(i)
                                + " ("
                                + guides.names().get(guides.byRow()[i])
                                + ", in cluster "
                                + (clusters.label(i) + run.wording().firstCluster())
                                + ")")
                    .toList())
        .filter(wrong -> !wrong.isEmpty())
        .map(wrong -> "Guides that the data contradict " + Listing.counted(wrong) + ".");
  }
}
