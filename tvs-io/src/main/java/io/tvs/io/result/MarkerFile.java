package io.tvs.io.result;

import io.tvs.api.Marker;
import java.io.IOException;
import java.io.Writer;
import java.util.List;

/** Writes markers.csv. */
public final class MarkerFile {
  private MarkerFile() {}

  public static void write(List<Marker> markers, Writer file) throws IOException {
    CsvText.write(
        file,
        List.of(
            "cluster",
            "feature",
            "mean_inside",
            "mean_outside",
            "effect_size",
            "auc",
            "share_inside",
            "share_outside",
            "level"),
        markers.size(),
        m -> {
          Marker marker = markers.get(m);
          return List.of(
              marker.cluster(),
              marker.feature(),
              Cells.of(marker.inside()),
              Cells.of(marker.outside()),
              (float) marker.effectSize(),
              (float) marker.auc(),
              Cells.of(marker.shareInside()),
              Cells.of(marker.shareOutside()),
              marker.level());
        });
  }
}
