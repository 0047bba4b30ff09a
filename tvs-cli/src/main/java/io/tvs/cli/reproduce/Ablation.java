package io.tvs.cli.reproduce;

import io.tvs.api.Preprocessing;
import io.tvs.core.SparseClustering;
import io.tvs.numerics.support.simulation.Simulation;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * The default method with one stage changed at a time, on designs that each stress something else.
 */
final class Ablation {
  private Ablation() {}

  static Stream<Stream<Trial>> lines() {
    Simulation base = Simulation.of(5000, 4, 100, 100);
    Map<String, Simulation> designs = new LinkedHashMap<>();
    designs.put("3 features", base.withSignal(3));
    designs.put("50 features", Simulation.of(5000, 5, 100, 100).withSignal(50));
    designs.put("500 features", Simulation.of(5000, 6, 100, 100).withSignal(500));
    designs.put("separation 3", Simulation.of(5000, 3, 100, 100));
    designs.put("sizes 180:20", Simulation.of(5000, 5, 180, 20));
    designs.put("standardised", base);
    Map<String, UnaryOperator<SparseClustering.Builder>> methods = new LinkedHashMap<>();
    methods.put("auto", builder -> builder);
    methods.put(
        "no seeds", builder -> builder.set("auto.pilots", "components,communities,dense,pairs"));
    methods.put(
        "no pairs", builder -> builder.set("auto.pilots", "components,communities,seeds,dense"));
    methods.put(
        "no dense", builder -> builder.set("auto.pilots", "components,communities,seeds,pairs"));
    methods.put("no refinement", builder -> builder.set("auto.refinements", "0"));
    methods.put("no rounds", builder -> builder.rounds(0));
    methods.put("no mixture", builder -> builder.set("auto.mixture", "false"));
    methods.put("kmeans", builder -> builder.method("kmeans"));
    return designs.entrySet().stream()
        .map(
            design -> {
              Preprocessing scale =
                  design.getKey().equals("standardised")
                      ? Preprocessing.STANDARDIZE
                      : Preprocessing.NONE;
              return methods.entrySet().stream()
                  .map(
                      method ->
                          new Series.Method(
                              method.getKey(),
                              builder -> method.getValue().apply(builder).preprocessing(scale)))
                  .flatMap(
                      method ->
                          new Series(design.getKey(), method, p -> Design.of(design.getValue()))
                              .at(design.getValue().features()));
            });
  }
}
