package io.tvs.io.result;

import io.tvs.api.Clustering;
import io.tvs.api.Steering;
import io.tvs.model.json.Json;
import java.util.LinkedHashMap;
import java.util.Map;

/** The members of summary.json that names, guides, a budget and resamples add. */
public final class SteeringSummary {
  private SteeringSummary() {}

  public static Map<String, Object> of(Clustering result) {
    Steering steering = result.steering();
    Map<String, Object> members = new LinkedHashMap<>();
    if (!result.model().names().isEmpty()) {
      members.put("cluster_names", result.model().names());
    }
    steering.guideAccuracy().ifPresent(accuracy -> members.put("guide_accuracy", accuracy));
    if (!steering.panel().isEmpty()) {
      members.put(
          "panel",
          steering.panel().stream()
              .map(
                  step ->
                      Json.object(
                          "size",
                          step.size(),
                          "feature",
                          step.feature(),
                          "recovered",
                          step.recovered()))
              .toList());
    }
    steering
        .stability()
        .ifPresent(
            stability -> {
              members.put("stability", stability.overall());
              members.put("cluster_stability", stability.clusters());
            });
    return members;
  }
}
