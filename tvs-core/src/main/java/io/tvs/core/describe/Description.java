package io.tvs.core.describe;

import io.tvs.api.Clustering;
import io.tvs.api.Dataset;
import io.tvs.api.Feature;
import io.tvs.api.Marker;
import io.tvs.api.Partition;
import io.tvs.api.RunRecord;
import io.tvs.api.Stability;
import io.tvs.api.Steering;
import io.tvs.api.View;
import io.tvs.api.spi.MethodResult;
import io.tvs.api.spi.Selection;
import io.tvs.api.spi.Workings;
import io.tvs.core.assess.Attribution;
import io.tvs.core.assess.Resampling;
import io.tvs.core.assess.Verdicts;
import io.tvs.core.choose.ClusterCount;
import io.tvs.core.prepare.RetainedSamples;
import io.tvs.core.prepare.ScaleChoice;
import io.tvs.core.rows.Guides;
import io.tvs.core.rows.PartSums;
import io.tvs.core.run.Run;
import io.tvs.core.tree.Answer;
import io.tvs.core.tree.NamedAnswer;
import io.tvs.model.fitted.FittedModel;
import io.tvs.model.parts.ModelParts;
import io.tvs.model.parts.Naming;
import io.tvs.numerics.Scores;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Puts together what a user reads of an answer. */
public final class Description {
  private Description() {}

  /**
   * Describes the written clusters, and builds the model.
   *
   * @param stabilities of each K that was resampled
   * @param versions those that the result and its model record
   */
  public static Clustering of(
      NamedAnswer named,
      Verdicts verdicts,
      Optional<Stability> stability,
      Map<Integer, Double> stabilities,
      Optional<ClusterCount> count,
      Map<String, String> versions,
      Run run) {
    Answer fitted = named.fitted();
    Answer answer = named.written();
    Naming naming = named.naming();
    RetainedSamples kept = answer.kept();
    MethodResult found = fitted.found();
    Dataset data = kept.scaled().raw().withMatrix(kept.scaled().values());
    run.context().progress("markers", 0, 1);
    Profiles profiles = run.timed("rank", () -> Profiles.of(answer, run.workers()));
    Optional<Panel> panel = Panel.of(kept.scaled(), kept.rows(), fitted.cut(), found, run);
    Selection selection =
        panel
            .map(chosen -> new Selection(chosen.columns(), found.selection().posterior()))
            .orElse(found.selection());
    List<Feature> features =
        run.timed("rank", () -> FeatureRanking.rank(kept, selection, profiles));
    Steering steering =
        new Steering(
            guideAccuracy(fitted, fitted.partition()),
            panel.map(chosen -> chosen.steps(data.featureNames(), run.workers())).orElse(List.of()),
            stability.map(
                own -> naming.merges() ? Resampling.merged(own, fitted.sizes(), naming) : own));
    List<Marker> markers =
        run.timed(
            "markers", () -> Markers.of(answer, profiles, run.given().markers(), run.workers()));
    Picture picture = run.timed("picture", () -> Picture.of(answer, run));
    TreeDescription tree = new TreeDescription(answer, profiles);
    RunRecord record =
        record(
            answer,
            verdicts,
            count,
            details(answer, verdicts, picture, count),
            Warnings.of(named, verdicts, run),
            versions,
            run);
    PartSums ofFitted = naming.merges() ? fitted.sums() : profiles.sums();
    ModelParts model = Models.of(fitted, naming, panel, verdicts, ofFitted.masked(), record, run);
    OutsideVariables outside = new OutsideVariables(answer, run);
    return new Clustering(
        data,
        answer.partition(),
        verdicts.assessment().confidence(),
        features,
        new FittedModel(model),
        verdicts.certification().splits(),
        verdicts.structure(),
        views(named, features, data.featureNames()),
        count.map(ClusterCount::tried).orElse(List.of()),
        record,
        kept.flags(),
        verdicts.gaps(),
        markers,
        picture.coordinates(),
        tree.groups(),
        tree.siblingMarkers(),
        steering,
        Arrays.stream(answer.sizes()).boxed().toList(),
        Attribution.reproduced(
            answer, Models.projection(fitted, panel), model.mixture().renumbered(naming.numbers())),
        Stream.concat(
                outside.profiles(), FeatureProfiles.of(answer, profiles, features, run.workers()))
            .toList(),
        outside.associations(),
        stabilities,
        answer.space());
  }

  private static List<View> views(NamedAnswer named, List<Feature> features, List<String> names) {
    Answer answer = named.fitted();
    View first =
        new View(
            answer.cut().origin(),
            named.written().partition(),
            features.stream().filter(Feature::selected).map(Feature::name).toList());
    return Stream.concat(
            Stream.of(first),
            answer.alternatives().stream()
                .map(
                    other ->
                        new View(
                            other.origin(),
                            other.partition(),
                            Arrays.stream(other.features()).mapToObj(names::get).toList())))
        .toList();
  }

  /** Returns what the run decided for itself, in words for the summary. */
  private static Map<String, String> details(
      Answer answer, Verdicts verdicts, Picture picture, Optional<ClusterCount> count) {
    Map<String, String> details = new TreeMap<>(answer.found().details());
    details.putAll(verdicts.certification().details());
    details.put("picture", picture.kind());
    count.ifPresent(chosen -> details.put("k_rule", chosen.rule().words()));
    scaleReason(answer).ifPresent(reason -> details.put("scale_reason", reason));
    verdicts.certification().scope().ifPresent(words -> details.put("certificate_covers", words));
    verdicts
        .attribution()
        .ifPresent(
            decided ->
                decided
                    .shares()
                    .forEach(
                        (step, share) ->
                            details.put(
                                "decided_by_" + step.name().toLowerCase(Locale.ROOT),
                                String.format(Locale.ROOT, "%.4f", Math.max(0, share)))));
    return details;
  }

  /** Guides that did not steer the clusters need no leaving out. */
  private static OptionalDouble guideAccuracy(Answer answer, Partition clusters) {
    OptionalDouble leftOut =
        answer.found().workings().map(Workings::guideAccuracy).orElse(OptionalDouble.empty());
    return leftOut.isPresent()
        ? leftOut
        : answer.values().guides().stream()
            .mapToDouble(
                column ->
                    1
                        - (double) column.contradicted(clusters).length
                            / Guides.of(column.byRow()).size())
            .findAny();
  }

  private static RunRecord record(
      Answer answer,
      Verdicts verdicts,
      Optional<ClusterCount> count,
      Map<String, String> details,
      List<String> warnings,
      Map<String, String> versions,
      Run run) {
    Map<String, String> settings = run.settingsRead();
    settings.put("preprocess", answer.kept().scaled().scale().kind().id());
    Partition partition = answer.partition();
    return new RunRecord(
        settings,
        details,
        answer
            .values()
            .input()
            .knownLabels()
            .map(
                truth ->
                    answer
                        .values()
                        .guides()
                        .map(guides -> guides.withoutGuides(truth))
                        .orElse(truth))
            .map(truth -> Scores.agreement(partition, truth))
            .orElse(Map.of()),
        versions,
        run.seconds(),
        answer.found().trace(),
        warnings,
        Notes.of(answer, run),
        run.given(),
        run.settings().method().id(),
        scaleReason(answer),
        count.map(ClusterCount::rule),
        verdicts.certification().scope());
  }

  private static Optional<String> scaleReason(Answer answer) {
    return Optional.of(answer.kept().scaled().scale())
        .filter(ScaleChoice::isChosen)
        .map(ScaleChoice::reason);
  }
}
