package io.tvs.spark;

import io.tvs.api.Centres;
import io.tvs.api.Clustering;
import io.tvs.api.Model;
import java.util.Map;
import java.util.TreeMap;

/**
 * A model, and the fits behind it.
 *
 * @param first the fit that searched every feature, and so the one whose test against noise counts
 * @param last the fit that selected the features and the markers
 */
record Outcome(Model model, Clustering first, Clustering last) {
  /** Returns the outcome with the size of the whole data in its model. */
  static Outcome of(Samples samples, Model model, Clustering first, Clustering last) {
    String width = Integer.toString(samples.names().width());
    Map<String, String> provenance = new TreeMap<>(model.provenance());
    provenance.put("samples", Long.toString(samples.count()));
    provenance.put("features", width);
    provenance.remove("unnamed_features");
    if (!samples.names().areGiven()) {
      provenance.put("unnamed_features", width);
    }
    if (last.data().samples() < samples.count()) {
      provenance.put("sketch_samples", Integer.toString(last.data().samples()));
    }
    return new Outcome(with(model, model.centres(), model.pinned(), provenance), first, last);
  }

  static Model with(
      Model model, Centres centres, Map<Long, Integer> pinned, Map<String, String> provenance) {
    return new Model(
        model.features(),
        model.preprocessor(),
        model.projection(),
        centres,
        pinned,
        provenance,
        model.familiarity(),
        model.batches(),
        model.categories(),
        model.names(),
        model.imputation());
  }
}
