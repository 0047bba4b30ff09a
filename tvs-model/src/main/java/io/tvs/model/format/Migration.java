package io.tvs.model.format;

import io.tvs.api.Missing;
import io.tvs.model.json.JsonValue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites the members of formats 1 to 4 as those of the current one. Each of those formats only
 * added members to the one before, so one step serves them all.
 */
final class Migration {
  private Migration() {}

  static JsonValue toCurrent(JsonValue old) {
    Map<String, @Nullable Object> members = copy(old);
    int k = old.get("centres").get("shares").items().size();
    List<Double> each = IntStream.range(0, k).asDoubleStream().boxed().toList();
    JsonValue familiarity =
        new JsonValue(
            "/familiarity",
            old.optional("familiarity").map(Migration::finite).orElseGet(() -> watchingNothing(k)));
    members.put("structure_found", true);
    members.put(
        "clusters",
        Map.of(
            "names",
            old.optional("names").map(JsonValue::texts).orElse(Collections.nCopies(k, "")),
            "of_fitted",
            each));
    members.put("reading", reading(old.get("provenance")));
    members.put(
        "components", components(old.get("centres"), each, familiarity.get("reach").numbers()));
    members.put("familiarity", familiarity.value());
    members.putIfAbsent("categories", Map.of());
    members.putIfAbsent(
        "imputation",
        Map.of(
            "features", List.of(), "centre", List.of(), "noise", List.of(), "loadings", List.of()));
    old.optional("batches").ifPresent(batches -> members.put("batches", batches(batches)));
    return new JsonValue("", members);
  }

  /** The provenance held what says how to read new data. */
  private static Map<String, @Nullable Object> reading(JsonValue provenance) {
    Map<String, @Nullable Object> reading = new HashMap<>();
    provenance.optional("layer").ifPresent(layer -> reading.put("layer", layer.text()));
    reading.put("missing", Missing.KEEP.id());
    reading.put(
        "missing_codes",
        provenance
            .optional("missing_codes")
            .map(codes -> List.of(codes.text().split(",", -1)))
            .orElse(List.of()));
    reading.put(
        "unnamed_features",
        provenance.optional("unnamed_features").map(ModelReader::parsed).orElse(0.0));
    reading.put("logged", false);
    reading.put("negatives_as_zero", provenance.optional("negatives_as").isPresent());
    reading.put("ignored", List.of());
    return reading;
  }

  /**
   * One variance served both the label and the confidence. Where it was raised to lower the
   * confidence, the shares could outweigh the distances, and send nearly every sample to the
   * largest cluster. Such a variance is more than the training samples can have had within their
   * reach, and the label then goes by distance alone.
   */
  private static Map<String, @Nullable Object> components(
      JsonValue centres, List<Double> each, double[] reach) {
    double variance = centres.get("variance").number();
    int directions = Math.min(ModelReader.matrix(centres.get("means")).columns(), each.size() - 1);
    boolean raised = Arrays.stream(reach).anyMatch(limit -> variance * directions > limit);
    Map<String, @Nullable Object> components = copy(centres);
    components.put("variances", Collections.nCopies(each.size(), variance));
    components.put("fitted_clusters", each);
    components.put("size_aware", centres.get("size_aware").flag() && !raised);
    components.put("temperature", 1.0);
    components.put("reliability", 1.0);
    return components;
  }

  /** A limit that had overflowed was written as the text "Infinity". */
  private static Map<String, @Nullable Object> finite(JsonValue familiarity) {
    Map<String, @Nullable Object> members = copy(familiarity);
    for (String name : List.of("most", "reach")) {
      members.put(
          name,
          familiarity.get(name).items().stream()
              .map(limit -> "Infinity".equals(limit.value()) ? Double.MAX_VALUE : limit.number())
              .toList());
    }
    return members;
  }

  /** Format 1 flags no sample as unfamiliar. */
  private static Map<String, @Nullable Object> watchingNothing(int k) {
    Map<String, @Nullable Object> members = new HashMap<>();
    members.put("watched", List.of());
    members.put("means", Collections.nCopies(k, List.of()));
    members.put("spreads", List.of());
    members.put("least", Collections.nCopies(k, 0.0));
    members.put("most", Collections.nCopies(k, Double.MAX_VALUE));
    members.put("reach", Collections.nCopies(k, Double.MAX_VALUE));
    return members;
  }

  /** The first column of batches stood apart from the others, with no name. */
  private static Map<String, @Nullable Object> batches(JsonValue old) {
    List<@Nullable Object> groupings = new ArrayList<>();
    if (!old.get("names").items().isEmpty()) {
      Map<String, @Nullable Object> first = copy(old);
      first.put("column", "");
      groupings.add(first);
    }
    old.optional("groupings")
        .ifPresent(others -> others.items().forEach(one -> groupings.add(one.value())));
    Map<String, @Nullable Object> members = copy(old);
    members.put("groupings", groupings);
    members.putIfAbsent("covariates", List.of());
    return members;
  }

  private static Map<String, @Nullable Object> copy(JsonValue object) {
    Map<String, @Nullable Object> members = new HashMap<>();
    object.members().forEach((name, member) -> members.put(name, member.value()));
    return members;
  }
}
