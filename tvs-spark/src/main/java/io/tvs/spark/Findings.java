package io.tvs.spark;

import io.tvs.api.Clustering;
import io.tvs.api.Marker;
import io.tvs.api.Wording;
import io.tvs.io.result.TreeFiles;
import io.tvs.model.json.Json;
import io.tvs.report.Report;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What a fit found beside its model. It stays on the driver.
 *
 * @param markers with their clusters numbered from 1
 * @param files the text of each of the {@link #FILES}, or of none for a stage of format 1 or 2
 */
record Findings(List<Marker> markers, List<String> notes, Map<String, String> files) {
  static final String SUMMARY = "summary.json";
  static final String TREE = "tree.csv";
  static final List<String> FILES = List.of(SUMMARY, TREE, Report.NAME);
  static final Findings NONE = new Findings(List.of(), List.of(), Map.of());

  static Findings of(SparkFit fit, Wording wording) {
    Clustering result = fit.clustering();
    int[] places = fit.samples().indicators().own().places(result.data().featureNames());
    return new Findings(
        result.markers().stream()
            .map(marker -> moved(marker, marker.cluster(), places[marker.column()]))
            .toList(),
        result.notes(),
        Map.of(
            SUMMARY,
            Texts.of(text -> Json.write(fit.summary(Map.of()), text)),
            TREE,
            Texts.of(text -> TreeFiles.writeTree(result.tree(), text)),
            Report.NAME,
            Report.of(fit.clustering(), "a data frame", wording)));
  }

  List<Marker> markersFrom(int firstCluster) {
    return markers.stream()
        .map(marker -> moved(marker, marker.cluster() - 1 + firstCluster, marker.column()))
        .toList();
  }

  String file(String name) {
    return Optional.ofNullable(files.get(name))
        .orElseThrow(
            () ->
                new IllegalStateException(
                    "this model was saved before tvs kept its " + name + "; fit it again"));
  }

  private static Marker moved(Marker marker, int cluster, int column) {
    return new Marker(
        cluster,
        marker.feature(),
        marker.level(),
        column,
        marker.inside(),
        marker.outside(),
        marker.effectSize(),
        marker.auc(),
        marker.shareInside(),
        marker.shareOutside());
  }
}
