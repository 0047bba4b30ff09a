package io.tvs.cli.reproduce;

import io.tvs.cli.reproduce.Series.Method;
import io.tvs.numerics.support.simulation.Correlation;
import io.tvs.numerics.support.simulation.Simulation;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;

/** The paper's experiments in which the covariance is known. */
final class KnownCovariance {
  private KnownCovariance() {}

  static Stream<Stream<Trial>> known() {
    DoubleFunction<Design> laplace = p -> Design.of(base(p).withNoise(Simulation.Noise.LAPLACE));
    Series greedy = new Series("Gauss", Method.GREEDY, KnownCovariance::plain);
    return Stream.of(
        greedy.printed(1000, 1000, 0.97, 0.93, 0.86, 0.74, 0.68),
        greedy.at(30_000),
        new Series("Gauss", Method.GREEDY_FDR, KnownCovariance::plain).at(1000, 3000, 5000),
        Stream.of(Method.AUTO, Method.TVS)
            .flatMap(
                method ->
                    new Series("Gauss", method, KnownCovariance::plain).at(1000, 5000, 30_000)),
        Stream.of(Method.AUTO, Method.TVS, Method.GREEDY)
            .flatMap(method -> new Series("Laplace", method, laplace).at(1000, 5000, 30_000)));
  }

  static Stream<Stream<Trial>> epsilon() {
    return Stream.of(0.2, 0.4, 0.6)
        .flatMap(
            epsilon ->
                Stream.of(
                    new Series(
                            "level 0.5",
                            Method.TVS.with(
                                "tvs", builder -> builder.preset("paper").epsilon(epsilon)),
                            x -> plain(8000))
                        .at(epsilon),
                    new Series(
                            "level 0.02",
                            Method.TVS.with("tvs", builder -> builder.rounds(300).epsilon(epsilon)),
                            x -> plain(8000))
                        .at(epsilon)));
  }

  /** The universal threshold needs innovated features of variance 1, which these are not. */
  static Stream<Stream<Trial>> autoregressive() {
    return Stream.of(0.2, 0.5, 0.8)
        .flatMap(
            rho -> {
              Correlation noise = Correlation.autoregressive(rho);
              return Stream.of(Method.GREEDY_FDR, Method.AUTO)
                  .map(
                      method ->
                          method.with(
                              method.name(), builder -> builder.precision(noise.precision(1000))))
                  .map(
                      method ->
                          new Series(
                                  "p 1000",
                                  method,
                                  x -> Design.of(base(1000).withCorrelation(noise)))
                              .at(rho));
            });
  }

  static Stream<Stream<Trial>> variances() {
    return Stream.of(
        new Series("delta 0.05", Method.GREEDY, unequal(0.05))
            .printed(1000, 1000, 0.98, 0.92, 0.84, 0.76, 0.74),
        new Series("delta 0.1", Method.GREEDY, unequal(0.1))
            .printed(1000, 1000, 0.98, 0.92, 0.91, 0.87, 0.88),
        new Series("delta 0.1", Method.AUTO, unequal(0.1)).at(5000));
  }

  static Stream<Stream<Trial>> sparsity() {
    return Stream.of(
        new Series("delta 0.02", Method.GREEDY, leaking(0.02))
            .printed(1000, 1000, 0.98, 0.95, 0.81, 0.70, 0.63),
        new Series("delta 0.05", Method.GREEDY, leaking(0.05))
            .printed(1000, 1000, 0.97, 0.96, 0.85, 0.75, 0.68),
        new Series("delta 0.05", Method.AUTO, leaking(0.05)).at(5000));
  }

  static Stream<Stream<Trial>> lowRank() {
    return Stream.of(
        new Series("n 200", Method.GREEDY.solver("burer-monteiro"), KnownCovariance::plain)
            .printed(1000, 1000, 0.97, 0.93, 0.83, 0.74, 0.66));
  }

  static Stream<Stream<Trial>> lowRankLarge() {
    return tall("burer-monteiro").map(series -> series.printed(7000, 1000, 0.92, 0.92, 0.92, 0.93));
  }

  static Stream<Stream<Trial>> sketchLift() {
    return tall("sketch-lift").map(series -> series.printed(60_000, 20_000, 0.957, 0.962, 0.969));
  }

  static Stream<Stream<Trial>> randomProjection() {
    return Stream.of(
        projected(10).printed(2000, 1000, 0.53, 0.54, 0.53, 0.52),
        projected(20).printed(2000, 1000, 0.53, 0.53, 0.52, 0.54));
  }

  private static Simulation base(double features) {
    return Simulation.of((int) features, 4, 100, 100);
  }

  private static Design plain(double features) {
    return Design.of(base(features));
  }

  /** The paper says variances of 1 ± δ; the authors' code has such standard deviations. */
  private static DoubleFunction<Design> unequal(double delta) {
    return p ->
        Design.scaled(
            Simulation.of((int) p, 4 / (1 + delta), 100, 100).withSpread((1 - delta) / (1 + delta)),
            1 + delta);
  }

  private static DoubleFunction<Design> leaking(double delta) {
    return p -> Design.of(base(p).withLeak(delta));
  }

  private static Stream<Series> tall(String solver) {
    return Stream.of(Method.GREEDY, Method.AUTO)
        .map(
            method ->
                new Series(
                    "p 10000",
                    method.solver(solver),
                    n -> Design.of(Simulation.of(10_000, 3, (int) n / 2, (int) n / 2))));
  }

  private static Series projected(int dimensions) {
    return new Series(
        "t " + dimensions,
        new Method(
            "jl",
            builder -> builder.method("jl").set("jl.dimensions", Integer.toString(dimensions))),
        KnownCovariance::plain);
  }
}
