package io.tvs.core.describe;

import io.tvs.api.Certificate;
import io.tvs.api.Dataset;
import io.tvs.api.Flag;
import io.tvs.api.Gap;
import io.tvs.api.Message;
import io.tvs.api.Partition;
import io.tvs.api.Setting;
import io.tvs.api.internal.FlagWarnings;
import io.tvs.api.internal.Listing;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.MethodResult;
import io.tvs.core.assess.Attribution;
import io.tvs.core.assess.Verdicts;
import io.tvs.core.choose.ClusterCount;
import io.tvs.core.rows.Rule;
import io.tvs.core.run.Run;
import io.tvs.core.run.RunSettings;
import io.tvs.core.tree.Answer;
import io.tvs.core.tree.NamedAnswer;
import io.tvs.core.tree.Step;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What a reader of a result should know before trusting it, the gravest first. */
final class Warnings {
  /** Clusters this small are more often outliers than groups. */
  private static final int TINY_CLUSTER = 2;

  /** The built-in solvers stay under half of this on real data. */
  private static final double CONTRADICTED = 0.1;

  private Warnings() {}

  static List<String> of(NamedAnswer named, Verdicts verdicts, Profiles profiles, Run run) {
    Answer answer = named.written();
    Answer fitted = named.fitted();
    RunSettings settings = run.settings();
    Context context = run.context();
    Dataset raw = answer.kept().scaled().raw();
    List<Flag> flags = answer.kept().flags();
    Partition partition = answer.partition();
    MethodResult found = answer.found();
    Certificate certificate = verdicts.certification().solved();

    List<String> warnings = new ArrayList<>();
    if (!verdicts.structure().found()) {
      warnings.add(
          "The data look like noise: data with no clusters give ones as good as these. Do not trust"
              + " the clusters, their features or the confidences.");
    }
    warnings.addAll(Artefacts.of(answer, verdicts, profiles, run));
    warnings.addAll(raw.warnings(run.wording()));
    for (Flag flag : List.of(Flag.EMPTY, Flag.OUTLIER, Flag.DUPLICATE)) {
      List<String> ids = FlagWarnings.flagged(raw.sampleIds(), flags, flag);
      // The reader has already named empty documents.
      if (!ids.isEmpty() && !(flag == Flag.EMPTY && raw.isDocuments())) {
        warnings.add(
            "Samples flagged '"
                + flag.id()
                + "', and labelled only after the rest were clustered "
                + Listing.counted(ids)
                + ".");
      }
    }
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
    warnings.addAll(SteeringWarnings.of(fitted, partition, run));
    if (found.alternatives().size() + 1 < settings.given().count(Setting.VIEWS).orElseThrow()) {
      warnings.add(
          "Of the "
              + settings.given().count(Setting.VIEWS).orElseThrow()
              + " views asked for, the method found "
              + (found.alternatives().size() + 1)
              + ".");
    }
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
                        + " holds only "
                        + Arrays.stream(partition.members(c))
                            .mapToObj(raw.sampleIds()::get)
                            .collect(Collectors.joining(" and ")))
            .toList();
    if (!tiny.isEmpty()) {
      warnings.add(
          tiny.size() == 1
              ? "Cluster " + tiny.get(0) + ", which suggests outliers rather than a group."
              : "Clusters so small that they suggest outliers rather than groups "
                  + Listing.counted(tiny)
                  + ".");
    }
    if (!certificate.converged()) {
      warnings.add(
          "The final solve stopped unconverged after "
              + certificate.iterations()
              + " iterations. Its bound holds, but may be loose.");
    }
    Set<String> read = run.settingsRead().keySet();
    settings.named().stream()
        .filter(key -> !read.contains(key))
        .sorted()
        .forEach(
            key ->
                warnings.add(
                    "The setting '" + key + "' had no effect: nothing in this run reads it."));
    warnings.addAll(Confounding.of(answer, verdicts.gaps().stream().anyMatch(Gap::distinct), run));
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
                    + " clusters have evidence: gaps separate that many groups, and none of"
                    + " them shows further groups. The other clusters are parts of those; try ",
                Setting.K.is("auto"),
                "."));
  }
}
