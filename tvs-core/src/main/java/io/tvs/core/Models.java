package io.tvs.core;

import io.tvs.api.Centres;
import io.tvs.api.Matrix;
import io.tvs.api.Model;
import io.tvs.api.Partition;
import io.tvs.api.Projection;
import java.util.Map;
import java.util.TreeMap;

/** Builds the {@link Model} of a fit, reading as few features as it can. */
final class Models {
  private Models() {}

  static Model of(
      Prepared prepared,
      Projection projection,
      Centres centres,
      Matrix points,
      Partition partition,
      Map<String, String> settings) {
    Map<Long, Integer> pinned = new TreeMap<>();
    for (int i = 0; i < points.rows(); i++) {
      double[] point = points.row(i);
      if (centres.assign(point) != partition.label(i)) {
        pinned.put(Model.fingerprint(point), partition.label(i));
      }
    }
    Map<String, String> provenance = new TreeMap<>(settings);
    provenance.remove("threads");
    provenance.putAll(Versions.all());
    provenance.put("samples", Integer.toString(prepared.data().samples()));
    provenance.put("features", Integer.toString(prepared.data().features()));

    return new Model(
            prepared.data().featureNames(),
            prepared.preprocessor(),
            projection,
            centres,
            pinned,
            provenance)
        .trimmed();
  }
}
