package io.tvs.core.describe;

import io.tvs.api.Clustering;
import io.tvs.api.Dataset;
import io.tvs.api.Feature;
import io.tvs.api.Marker;
import io.tvs.api.Partition;
import io.tvs.api.RunRecord;
import io.tvs.api.Steering;
import io.tvs.api.spi.MethodResult;
import io.tvs.api.spi.Selection;
import io.tvs.api.spi.Workings;
import io.tvs.core.assess.Labelling;
import io.tvs.core.assess.Verdicts;
import io.tvs.core.divide.Answer;
import io.tvs.core.guide.Guides;
import io.tvs.core.prepare.RetainedSamples;
import io.tvs.core.prepare.ScaleChoice;
import io.tvs.core.run.Run;
import io.tvs.core.steer.Panel;
import io.tvs.numerics.Scores;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.TreeMap;

/** Puts together what a user reads of an answer. */
public final class Description {
  private Description() {}

  /** {@code versions} are those that the result and its model record. */
  public static Clustering of(
      Answer answer, Verdicts verdicts, Map<String, String> versions, Run run) {
    RetainedSamples kept = answer.kept();
    MethodResult found = answer.found();
    Labelling all = verdicts.labelling();
    run.context().progress("markers", 0, 1);
    Profiles profiles =
        run.timed("rank", () -> Profiles.of(kept, found.partition(), run.workers()));
    Optional<Panel> panel = Panel.of(answer, run);
    Selection selection =
        panel
            .map(chosen -> new Selection(chosen.columns(), found.selection().posterior()))
            .orElse(found.selection());
    List<Feature> features =
        run.timed("rank", () -> FeatureRanking.rank(kept, selection, profiles, all));
    Steering steering =
        new Steering(
            guideAccuracy(answer, all.partition()),
            panel.map(Panel::steps).orElse(List.of()),
            verdicts.stability());
    List<Marker> markers =
        run.timed(
            "markers",
            () -> Markers.of(kept, profiles, all, run.seed().split("markers"), run.workers()));
    Picture picture = run.timed("picture", () -> Picture.of(answer, all.partition(), run));
    Family family = new Family(answer, profiles, all);
    RunRecord record = record(answer, verdicts, picture, versions, run);
    Dataset data = kept.scaled().raw().withMatrix(kept.scaled().values());
    return new Clustering(
        data,
        all.partition(),
        all.confidence(),
        features,
        Models.of(answer, panel, all, profiles, record),
        verdicts.certificate(),
        verdicts.structure(),
        all.views(found, features, data.featureNames()),
        answer.count().map(all::counts).orElse(List.of()),
        record,
        kept.flags(),
        verdicts.gaps(),
        markers,
        picture.coordinates(),
        family.groups(),
        family.siblingMarkers(),
        steering);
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
      Answer answer, Verdicts verdicts, Picture picture, Map<String, String> versions, Run run) {
    ScaleChoice scale = answer.kept().scaled().scale();
    Map<String, String> settings = run.settingsRead();
    settings.put("preprocess", scale.kind().id());
    Map<String, String> details = new TreeMap<>(verdicts.details());
    details.put("picture", picture.kind());
    answer.count().ifPresent(chosen -> details.put("k_rule", chosen.rule()));
    if (scale.isChosen()) {
      details.put("scale_reason", scale.reason());
    }
    Partition partition = verdicts.labelling().partition();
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
        Warnings.of(answer, verdicts, run),
        answer.found().noise());
  }
}
