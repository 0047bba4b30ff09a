package io.tvs.core.propose.sparse;

import io.tvs.api.Matrix;
import io.tvs.api.Seed;
import io.tvs.api.Structure;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.MethodRequest;
import io.tvs.api.spi.TableColumns;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.rows.Sketch;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Whether features plainly depend on each other, by the sum of their squared rank correlations. It
 * sees what the sparse search cannot: a dependence among rare features, or between two columns.
 */
public final class DependenceTest {
  /**
   * The rows and the most variable features that are read. The cost is their product times the
   * features.
   */
  private static final int ROWS = 1000;

  private static final int FEATURES = 300;
  private static final int SHUFFLES = 5;

  /**
   * The statistic must lie this many standard deviations out, which leaves the level to the search.
   */
  private static final double DEVIATIONS = 6;

  /** Among few pairs it has the long tail of χ², which this much more allows for. */
  private static final double TAIL = 20;

  private DependenceTest() {}

  /**
   * Returns the verdict if it is structure. Its evidence is half the statistic, as a log likelihood
   * ratio is.
   */
  static Optional<Structure> run(MethodRequest request) {
    return run(request, column -> true);
  }

  /**
   * Returns whether a category depends on another feature. Unlike numbers, categories do that only
   * in a mixture of populations.
   */
  public static boolean involvesCategories(MethodRequest request) {
    return request
        .table()
        .map(table -> table.columns(TableColumns.Kind.CATEGORY))
        .filter(levels -> levels.length > 0)
        .flatMap(levels -> run(request, j -> Arrays.binarySearch(levels, j) >= 0))
        .isPresent();
  }

  /** Counts the pairs of which at least one column passes a test. */
  private static Optional<Structure> run(MethodRequest request, IntPredicate counted) {
    Context context = request.context();
    Sketch sketch =
        Sketch.of(request.data(), request.moments(), ROWS, request.seed(), context.workers());
    int[] columns = columns(sketch, request);
    int[] groups =
        request.table().map(table -> Vectors.pick(table.families(), columns)).orElse(columns);
    Matrix ranks = ranks(sketch.data().gatherColumns(columns, context.workers()).transposed());
    IntPredicate counts = place -> counted.test(columns[place]);
    double observed = statistic(ranks, groups, counts, context);
    // Each pair of independent features adds a variance of 2.
    double least = Math.sqrt(columns.length * (columns.length - 1.0));
    if (observed <= TAIL + DEVIATIONS * least) {
      return Optional.empty();
    }
    double[] nulls =
        context
            .workers()
            .map(
                SHUFFLES,
                s ->
                    statistic(
                        shuffled(ranks, groups, request.seed().split("dependence").split(s)),
                        groups,
                        counts,
                        context))
            .stream()
            .mapToDouble(Double::doubleValue)
            .toArray();
    double deviation = Math.max(least, Math.sqrt(Vectors.dot(nulls, nulls) / SHUFFLES));
    return Optional.of(
            Structure.ofShuffles(true, observed / 2, nulls[Vectors.argmax(nulls)] / 2, SHUFFLES))
        .filter(verdict -> observed > TAIL + DEVIATIONS * deviation);
  }

  /**
   * Of a table, the attributes that are linked are read, if any are. Many idle ones would drown
   * them.
   */
  private static int[] columns(Sketch sketch, MethodRequest request) {
    if (request.table().isEmpty()) {
      return sketch.mostVariable(FEATURES);
    }
    TableColumns table = request.table().get();
    return table.attributes().stream()
        .filter(table::mayMatter)
        .flatMapToInt(attribute -> Arrays.stream(attribute.columns()))
        .filter(j -> sketch.moments().varies(j) && !table.repeated().contains(j))
        .limit(FEATURES)
        .toArray();
  }

  /**
   * Returns Σ n·r² over the pairs of features, less each sample's own part in it, so that samples
   * of unequal size add nothing. A negative mean of r is taken off, since a fixed total gives one.
   */
  private static double statistic(
      Matrix ranks, int[] groups, IntPredicate counted, Context context) {
    Matrix squares = ranks.copy();
    Vectors.multiply(ranks.values(), squares.values());
    Matrix products = context.kernels().innerProducts(ranks, ranks);
    Matrix own = context.kernels().innerProducts(squares, squares);
    double sum = 0;
    double signed = 0;
    int pairs = 0;
    for (int a = 0; a < groups.length; a++) {
      for (int b = 0; b < a; b++) {
        if (groups[a] != groups[b] && (counted.test(a) || counted.test(b))) {
          sum += products.get(a, b) * products.get(a, b) - own.get(a, b);
          signed += products.get(a, b);
          pairs++;
        }
      }
    }
    return (sum - (signed < 0 && pairs > 1 ? signed * signed / pairs : 0)) / ranks.columns();
  }

  /** Replaces each row by its standardised ranks. */
  private static Matrix ranks(Matrix values) {
    int n = values.columns();
    for (int f = 0; f < values.rows(); f++) {
      double[] ranks = Vectors.centredRanks(values.row(f));
      Vectors.scale(ranks, Math.sqrt(n / Vectors.dot(ranks, ranks)));
      System.arraycopy(ranks, 0, values.values(), f * n, n);
    }
    return values;
  }

  /** The indicators of one category move together. */
  private static Matrix shuffled(Matrix ranks, int[] groups, Seed seed) {
    return Matrix.of(
        IntStream.range(0, groups.length)
            .mapToObj(
                f -> {
                  int[] order = Vectors.range(ranks.columns());
                  Vectors.shuffle(order, seed.split(groups[f]).random());
                  return Vectors.pick(ranks.row(f), order);
                })
            .toArray(double[][]::new));
  }
}
