package io.tvs.baselines;

import io.tvs.api.Matrix;
import io.tvs.api.Projection;
import io.tvs.api.Seed;
import io.tvs.api.spi.ClusteringMethod;
import io.tvs.api.spi.MethodRequest;
import io.tvs.api.spi.MethodResult;
import io.tvs.api.spi.Option;
import io.tvs.api.spi.SdpSolution;
import io.tvs.api.spi.Selection;
import java.util.Arrays;
import java.util.List;

/**
 * Johnson-Lindenstrauss k-means (Boutsidis, Zouzias and Drineas 2010), with the SDP as its k-means.
 */
public final class RandomProjection implements ClusteringMethod {
  /** Their t = K/ε², at ε = 0.2. */
  private static final int DIMENSIONS_PER_CLUSTER = 25;

  @Override
  public String id() {
    return "jl";
  }

  @Override
  public String description() {
    return "The k-means SDP on a random projection of every feature";
  }

  @Override
  public List<Option> options() {
    return List.of(
        new Option("dimensions", "0", "Dimensions of the projection; 0 takes 25 for each cluster"));
  }

  @Override
  public MethodResult fit(MethodRequest request) {
    int asked = request.context().options(this).integer("dimensions", 0);
    int[] varying = request.moments().varying();
    Projection projection =
        Projection.onto(varying, request.moments())
            .withWeights(
                signs(
                    varying.length,
                    asked > 0 ? asked : DIMENSIONS_PER_CLUSTER * request.clusters(),
                    request.seed().split("signs")));
    SdpSolution solution =
        SdpMethod.solve(projection.apply(request.data(), request.context().workers()), request);
    return MethodResult.of(
            solution.partition(), Selection.of(varying, request.data().columns()), projection)
        .withSolution(solution);
  }

  /** Returns entries of ±1/√t, which keep squared lengths on average. */
  static Matrix signs(int features, int dimensions, Seed seed) {
    Matrix signs = Matrix.zeros(features, dimensions);
    Arrays.setAll(signs.values(), e -> (seed.uniform(e) < 0.5 ? 1 : -1) / Math.sqrt(dimensions));
    return signs;
  }
}
