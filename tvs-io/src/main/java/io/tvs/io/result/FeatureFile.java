package io.tvs.io.result;

import io.tvs.api.Clustering;
import io.tvs.api.Feature;
import io.tvs.api.Stability;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Writes features.csv. */
public final class FeatureFile {
  private FeatureFile() {}

  public static void write(Clustering result, Writer file) throws IOException {
    List<String> header =
        new ArrayList<>(List.of("feature", "selected", "posterior_mean", "effect_size"));
    for (int c = 1; c <= result.partition().clusters(); c++) {
      header.add("mean_" + c);
    }
    Optional<Stability> stability = result.steering().stability();
    stability.ifPresent(known -> header.add("frequency"));
    header.add("level");
    CsvText.write(
        file,
        header,
        result.features().size(),
        j -> {
          Feature feature = result.features().get(j);
          List<Object> cells =
              new ArrayList<>(
                  List.of(
                      feature.name(),
                      feature.selected(),
                      (float) feature.posterior(),
                      (float) feature.effectSize()));
          for (double mean : feature.clusterMeans()) {
            cells.add(Cells.of(mean));
          }
          stability.ifPresent(known -> cells.add(Cells.of(known.features().get(feature.column()))));
          // A level's feature is named COLUMN=LEVEL.
          String own = result.data().featureNames().get(feature.column());
          cells.add(own.substring(Math.min(own.length(), feature.name().length() + 1)));
          return cells;
        });
  }
}
