package io.tvs.io.result;

import io.tvs.api.SiblingMarker;
import io.tvs.api.TreeGroup;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.stream.Collectors;

/** Writes tree.csv and siblings.csv. */
public final class TreeFiles {
  private TreeFiles() {}

  public static void writeTree(List<TreeGroup> tree, Writer file) throws IOException {
    CsvText.write(
        file,
        List.of("group", "parent", "size", "clusters", "features", "low_features"),
        tree.size(),
        g -> {
          TreeGroup group = tree.get(g);
          return List.of(
              group.number(),
              group.parent() == 0 ? "" : group.parent(),
              group.size(),
              group.clusters().stream().map(String::valueOf).collect(Collectors.joining(";")),
              String.join(";", group.features()),
              String.join(";", group.lowFeatures()));
        });
  }

  public static void writeSiblings(List<SiblingMarker> markers, Writer file) throws IOException {
    CsvText.write(
        file,
        List.of("cluster", "sibling", "feature", "mean_inside", "mean_sibling", "effect_size"),
        markers.size(),
        m -> {
          SiblingMarker marker = markers.get(m);
          return List.of(
              marker.cluster(),
              marker.sibling(),
              marker.feature(),
              Cells.of(marker.inside()),
              Cells.of(marker.inSibling()),
              (float) marker.effectSize());
        });
  }
}
