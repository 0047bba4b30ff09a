package io.tvs.core.describe;

import io.tvs.api.Certificate;
import io.tvs.api.Dataset;
import io.tvs.api.Flag;
import io.tvs.api.Gap;
import io.tvs.api.Partition;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.MethodResult;
import io.tvs.core.assess.Verdicts;
import io.tvs.core.divide.Answer;
import io.tvs.core.prepare.Listing;
import io.tvs.core.run.Run;
import io.tvs.core.run.RunSettings;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** What a reader of a result should know before trusting it, the gravest first. */
final class Warnings {
  /** Clusters this small are more often outliers than groups. */
  private static final int TINY_CLUSTER = 2;

  private Warnings() {}

  static List<String> of(Answer answer, Verdicts verdicts, Run run) {
    RunSettings settings = run.settings();
    Context context = run.context();
    Dataset raw = answer.kept().scaled().raw();
    List<Flag> flags = answer.kept().flags();
    Partition partition = verdicts.labelling().partition();
    MethodResult found = answer.found();
    Certificate certificate = verdicts.certificate();

    List<String> warnings = new ArrayList<>();
    if (!verdicts.structure().found()) {
      warnings.add(
          "The data look like noise: data with no clusters give ones as good as these. Do not trust"
              + " the clusters, their features or the confidences.");
    }
    warnings.addAll(raw.warnings());
    for (Flag flag : List.of(Flag.EMPTY, Flag.OUTLIER, Flag.DUPLICATE)) {
      List<String> ids =
          IntStream.range(0, flags.size())
              .filter(i -> flags.get(i) == flag)
              .mapToObj(raw.sampleIds()::get)
              .toList();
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
    warnings.addAll(context.warnings());
    warnings.addAll(SteeringWarnings.of(answer, partition, run));
    if (found.alternatives().size() + 1 < settings.views()) {
      warnings.add(
          "Of the "
              + settings.views()
              + " views asked for, the method found "
              + (found.alternatives().size() + 1)
              + ".");
    }
    if (partition.clusters() < answer.request().clusters()) {
      warnings.add(
          "The method found "
              + partition.clusters()
              + " clusters, not the "
              + answer.request().clusters()
              + " asked for.");
    }
    unsupported(answer, verdicts, run).ifPresent(warnings::add);
    List<String> tiny =
        IntStream.range(0, partition.clusters())
            .filter(c -> partition.size(c) <= TINY_CLUSTER)
            .mapToObj(
                c ->
                    (c + 1)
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
    settings.given().keySet().stream()
        .filter(key -> !read.contains(key))
        .sorted()
        .forEach(
            key ->
                warnings.add(
                    "The setting '" + key + "' had no effect: nothing in this run reads it."));
    warnings.addAll(
        Confounding.of(
            answer.values().input(),
            settings.wishes().guideColumn(),
            partition,
            verdicts.gaps().stream().anyMatch(Gap::distinct)));
    return List.copyOf(warnings);
  }

  private static Optional<String> unsupported(Answer answer, Verdicts verdicts, Run run) {
    int clusters = verdicts.labelling().partition().clusters();
    int supported = answer.supported().orElse(clusters);
    // The method may find a sparse signal that parts what the components take for one cloud.
    boolean parted =
        answer.source() == Answer.Source.METHOD && verdicts.gaps().stream().allMatch(Gap::distinct);
    return supported >= clusters || parted || run.settings().chooseClusters()
        ? Optional.empty()
        : Optional.of(
            "Only "
                + supported
                + " of the "
                + clusters
                + " clusters have evidence: gaps part that many groups, and each of those is one"
                + " cloud. The other clusters are cut from them; try -k auto.");
  }
}
