package io.tvs.core;

import io.tvs.api.Batches;
import io.tvs.api.Model;
import io.tvs.api.Projection;
import io.tvs.core.prepare.Scaled;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** Builds the {@link Model} of a fit, reading as few features as it can. */
final class Models {
  private Models() {}

  static Model of(
      Scaled scaled,
      Projection projection,
      Labelling all,
      Optional<Batches> batches,
      Map<String, String> settings) {
    Map<String, String> provenance = new TreeMap<>(settings);
    provenance.remove("threads");
    provenance.putAll(Versions.all());
    provenance.put("samples", Integer.toString(scaled.raw().samples()));
    int width = scaled.raw().features();
    provenance.put("features", Integer.toString(width));
    // If columns were left out, the last name is past the count, and the file's width is unknown.
    if (scaled.raw().featureNames().get(width - 1).equals("f" + width)) {
      provenance.put("unnamed_features", Integer.toString(width));
    }

    return new Model(
            scaled.raw().featureNames(),
            scaled.preprocessor(),
            projection,
            all.centres(),
            all.pinned(),
            provenance,
            Optional.of(all.familiarity()),
            batches,
            scaled.raw().categories())
        .trimmed();
  }
}
