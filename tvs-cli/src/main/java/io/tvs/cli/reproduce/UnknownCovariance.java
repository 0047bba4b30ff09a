package io.tvs.cli.reproduce;

import io.tvs.cli.reproduce.Series.Method;
import io.tvs.numerics.support.simulation.Correlation;
import io.tvs.numerics.support.simulation.Simulation;
import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;

/** The paper's experiments in which the covariance is estimated. */
final class UnknownCovariance {
  private static final Correlation CHAIN = Correlation.chain(0.45);
  private static final Method ISEE =
      Method.GREEDY
          .covariance("isee")
          .with("greedy isee", builder -> builder.set("isee.slopes", "per-cluster"));
  private static final Method GLASSO = Method.GREEDY.covariance("glasso");

  private UnknownCovariance() {}

  static Stream<Stream<Trial>> unknown() {
    return Arrays.stream(Simulation.Noise.values())
        .flatMap(
            noise ->
                Stream.of(
                    underDefault("chain", CHAIN, noise, 6),
                    underDefault("AR(1)", Correlation.autoregressive(0.45), noise, 4)));
  }

  static Stream<Stream<Trial>> estimators() {
    return Stream.of(
        chain(3, ISEE).printed(50, 50, 0.81, 0.78, 0.77, 0.74, 0.73, 0.71, 0.70, 0.69),
        chain(3, GLASSO).printed(50, 50, 0.72, 0.69, 0.67, 0.67, 0.63, 0.61, 0.60, 0.59),
        chain(4, ISEE).printed(50, 50, 0.96, 0.95, 0.93, 0.92, 0.92, 0.89, 0.90, 0.89),
        chain(4, GLASSO).printed(50, 50, 0.94, 0.93, 0.90, 0.86, 0.82, 0.78, 0.76, 0.75),
        Stream.of(3, 4)
            .flatMap(
                separation ->
                    Stream.of(ISEE, GLASSO)
                        .flatMap(method -> chain(separation, fromPairs(method)).at(300, 400))));
  }

  static Stream<Stream<Trial>> nearSparse() {
    return Stream.of(
        nearSparse("exact", 0, 0, 0.94, 0.95, 0.93, 0.92),
        nearSparse("0.02 on a tenth", 0.02, 0.1, 0.95, 0.96, 0.93, 0.94),
        nearSparse("0.05 on a tenth", 0.05, 0.1, 0.96, 0.91, 0.91, 0.88),
        nearSparse("0.001 on all", 0.001, 1, 0.96, 0.95, 0.95, 0.93));
  }

  /** Shows how much of a shortfall is the spectral pilot's. */
  private static Method fromPairs(Method method) {
    return method.with(method.name() + " pairs", builder -> builder.pilot("pairs"));
  }

  private static Stream<Trial> nearSparse(
      String setting, double delta, double share, double... paper) {
    DoubleFunction<Design> design = p -> new NearSparsePrecision(500, (int) p, 4, delta, share);
    return Stream.concat(
        new Series(setting, ISEE, design).printed(100, 100, paper),
        Stream.of(fromPairs(ISEE), Method.AUTO.covariance("isee"))
            .flatMap(method -> new Series(setting, method, design).at(100, 400)));
  }

  private static Series chain(int separation, Method method) {
    return new Series(
        "separation " + separation,
        method,
        p -> Design.of(Simulation.of((int) p, separation, 250, 250).withCorrelation(CHAIN)));
  }

  /** The separation is the one given for 200 samples, and 3 for 500. */
  private static Stream<Trial> underDefault(
      String name, Correlation pattern, Simulation.Noise noise, int separation) {
    String setting = name + (noise == Simulation.Noise.GAUSS ? " Gauss" : " Laplace");
    DoubleFunction<Design> design =
        n ->
            Design.of(
                Simulation.of(400, n == 500 ? 3 : separation, (int) n / 2, (int) n / 2)
                    .withNoise(noise)
                    .withCorrelation(pattern));
    return Stream.of(Method.AUTO, Method.AUTO.covariance("isee"), Method.AUTO.covariance("glasso"))
        .flatMap(method -> new Series(setting, method, design).at(200, 500));
  }
}
