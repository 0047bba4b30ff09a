package io.tvs.core.plugin;

import static io.tvs.api.spi.PluginException.call;

import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Projection;
import io.tvs.api.spi.Candidate;
import io.tvs.api.spi.ClusteringMethod;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.MethodRequest;
import io.tvs.api.spi.MethodResult;
import io.tvs.api.spi.Pilot;
import io.tvs.api.spi.PilotRequest;
import io.tvs.api.spi.Plugin;
import io.tvs.api.spi.PluginException;
import io.tvs.api.spi.RewardTest;
import io.tvs.api.spi.SdpSolver;
import io.tvs.api.spi.Selection;
import io.tvs.api.spi.Selector;
import io.tvs.api.spi.SelectorRequest;
import io.tvs.api.spi.SelectorRound;
import io.tvs.api.spi.Transform;
import io.tvs.api.spi.TransformRequest;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.solver.CheckedSolver;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Checks each plug-in's answer, and gives its failure its name. */
public final class Boundary {
  private Boundary() {}

  /** Returns a pilot's candidates, without those that have too few clusters. */
  public static List<Candidate> propose(Pilot pilot, PilotRequest request) {
    return call(
        pilot,
        () -> {
          List<Candidate> candidates = pilot.propose(request);
          for (Candidate candidate : candidates) {
            requireLabels(pilot, candidate.partition(), request.data().rows(), request.clusters());
          }
          return candidates.stream()
              .filter(candidate -> candidate.partition().clusters() == request.clusters())
              .toList();
        });
  }

  public static Transform.Session open(Transform transform, TransformRequest request) {
    return new CheckedTransform(
        transform, call(transform, () -> transform.open(request)), request.data());
  }

  public static RewardTest.Session open(RewardTest test, Context context) {
    RewardTest.Session session = call(test, () -> test.open(context));
    return request -> {
      double[] values = call(test, () -> session.pValues(request));
      require(
          test,
          values.length == request.features().length,
          "gave " + values.length + " p-values for " + request.features().length + " features");
      require(
          test,
          Arrays.stream(values).allMatch(p -> p >= 0 && p <= 1),
          "gave a p-value outside [0, 1]");
      return values;
    };
  }

  public static Selector.Session open(Selector selector, SelectorRequest request) {
    Selector.Session session = call(selector, () -> selector.open(request));
    return new Selector.Session() {
      @Override
      public int[] next(SelectorRound round) {
        return eligible(call(selector, () -> session.next(round)));
      }

      @Override
      public Selection conclude() {
        return call(
            selector,
            () -> {
              Selection selection = session.conclude();
              requireSelection(selector, selection, request.columns());
              eligible(selection.features());
              return selection;
            });
      }

      private int[] eligible(int[] features) {
        requireColumns(selector, features, request.columns());
        require(
            selector,
            Arrays.stream(features)
                .allMatch(
                    j ->
                        Arrays.binarySearch(request.eligible(), j) >= 0
                            || Arrays.binarySearch(request.others(), j) >= 0),
            "chose a feature that is not eligible");
        return features;
      }
    };
  }

  public static SdpSolver.Session open(SdpSolver solver, Context context) {
    return new CheckedSolver(solver, context);
  }

  public static MethodResult fit(ClusteringMethod method, MethodRequest request) {
    return call(
        method,
        () -> {
          MethodResult result = method.fit(request);
          int n = request.data().rows();
          int p = request.data().columns();
          requireLabels(method, result.partition(), n, request.clusters());
          requireSelection(method, result.selection(), p);
          requireProjection(method, result.projection(), p);
          result.alternatives().forEach(other -> requireLabels(method, other.partition(), n, n));

          return result;
        });
  }

  private static void requireLabels(Plugin plugin, Partition partition, int samples, int most) {
    require(
        plugin,
        partition.samples() == samples,
        "labelled " + partition.samples() + " of " + samples + " samples");
    require(
        plugin,
        partition.clusters() <= most,
        "made " + partition.clusters() + " clusters, not " + most);
  }

  private static void requireSelection(Plugin plugin, Selection selection, int columns) {
    requireColumns(plugin, selection.features(), columns);
    require(
        plugin,
        selection.posterior().length == columns
            && Arrays.stream(selection.posterior()).allMatch(p -> p >= 0 && p <= 1),
        "must give a posterior in [0, 1] for each of the " + columns + " features");
  }

  private static void requireColumns(Plugin plugin, int[] features, int columns) {
    for (int f = 0; f < features.length; f++) {
      if (features[f] <= (f == 0 ? -1 : features[f - 1]) || features[f] >= columns) {
        throw new PluginException(
            plugin,
            "chose column " + features[f] + "; columns must increase, from 0 to below " + columns);
      }
    }
  }

  static void requireProjection(Plugin plugin, Projection projection, int columns) {
    require(
        plugin,
        Arrays.stream(projection.inputs()).allMatch(j -> j >= 0 && j < columns),
        "gave a projection of columns that the data lack");
    Stream.concat(
            Stream.of(projection.origin(), projection.scale()),
            projection.weights().map(Matrix::values).stream())
        .forEach(values -> requireFinite(plugin, values, "a projection"));
  }

  static void requireFinite(Plugin plugin, double[] values, String what) {
    require(
        plugin,
        Double.isFinite(Vectors.sum(values)),
        "gave " + what + " with values that are not finite");
  }

  static void require(Plugin plugin, boolean holds, String otherwise) {
    if (!holds) {
      throw new PluginException(plugin, otherwise);
    }
  }
}
