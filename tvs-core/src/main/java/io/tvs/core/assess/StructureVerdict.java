package io.tvs.core.assess;

import io.tvs.api.ColumnMoments;
import io.tvs.api.DataMatrix;
import io.tvs.api.Gap;
import io.tvs.api.Matrix;
import io.tvs.api.Preprocessing;
import io.tvs.api.Projection;
import io.tvs.api.Structure;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.MethodRequest;
import io.tvs.api.spi.TableColumns;
import io.tvs.core.paper.Separation;
import io.tvs.core.propose.density.DensityDip;
import io.tvs.core.propose.density.GapTest;
import io.tvs.core.propose.sparse.DependenceTest;
import io.tvs.core.propose.sparse.SparseSearch;
import io.tvs.core.propose.sparse.StructureTest;
import io.tvs.core.rows.Group;
import io.tvs.core.rows.PartSums;
import io.tvs.core.rows.Sample;
import io.tvs.core.tree.Answer;
import io.tvs.numerics.support.components.Components;
import io.tvs.numerics.support.components.Scalings;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.Centroids;
import io.tvs.numerics.support.partition.Labels;
import io.tvs.numerics.support.rows.RowSubset;
import io.tvs.numerics.support.rows.Sketch;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Whether the data hold more than one population. The cheaper tests come first;
 * docs/method/verdicts.md has them in order.
 */
final class StructureVerdict {
  /**
   * The rows and features that a cloud is compared on. Its cost grows as the rows squared, times
   * the features.
   */
  private static final int ROWS = 400;

  private static final int FEATURES = 200;

  /**
   * The excess over a cloud that is needed, in standard deviations: alone, and where shuffled data
   * have failed too.
   */
  private static final double ALONE = 4;

  private static final double SUPPORTED = 3;

  private final Answer answer;
  private final Context context;
  private final Sample sample;
  private final MethodRequest request;
  private final Labels clusters;

  private StructureVerdict(Answer answer) {
    this.answer = answer;
    context = answer.sampler().context();
    sample = answer.sampler().rows().sample(List.of(Group.ALL), Sketch.ROWS, new int[0]).get(0);
    request = on(sample.data());
    clusters = answer.labels().subset(sample.ids());
  }

  static Structure of(Answer answer, List<Gap> gaps) {
    StructureVerdict verdict = new StructureVerdict(answer);
    Structure shuffled = verdict.againstShuffles();
    List<Gap> distinct = gaps.stream().filter(Gap::distinct).toList();
    return shuffled.withVerdict(
        shuffled.dependent()
            ? !distinct.isEmpty() || verdict.exceedsCorrelation()
            : verdict.showsInOneFeature(distinct)
                || verdict.beatsCloud(verdict.mostVariable(), ALONE));
  }

  /** The test against shuffles repeats one split, so of a tree it takes the first. */
  private MethodRequest on(DataMatrix data) {
    int parts = Math.min(answer.labels().clusters(), answer.tree().root().children().size());
    MethodRequest whole = answer.sampler().request();
    ColumnMoments moments =
        data.equals(whole.data()) ? whole.moments() : data.moments(context.workers());
    return answer.sampler().on(Sketch.whole(data, moments), parts, whole.seed());
  }

  private Structure againstShuffles() {
    Structure tested = answer.found().structure().orElseGet(() -> StructureTest.run(request));
    // Structure in data whose missing values took means must show too when they have noise.
    return answer
        .values()
        .withNoisyImputation(context.workers())
        .filter(noisy -> tested.dependent())
        .map(noisy -> StructureTest.run(on(RowSubset.of(noisy, sample.ids()))))
        .filter(again -> !again.dependent())
        .orElse(tested);
  }

  /**
   * Words and categories are taken to be independent within a population, so that any dependence
   * among them is evidence.
   */
  private boolean exceedsCorrelation() {
    if (request.preprocessing() == Preprocessing.TFIDF
        || DependenceTest.involvesCategories(request)) {
      return true;
    }
    int[] selected = answer.found().selection().features();
    int[] strongest =
        Vectors.pick(selected, Vectors.largest(Vectors.pick(effects(), selected), FEATURES));
    return (isSparse(strongest) && beatsCloud(strongest, SUPPORTED))
        || separates(strongest)
        || beatsCloud(mostVariable(), SUPPORTED);
  }

  /** Selection flatters the clusters far less where the features are independent within them. */
  private boolean isSparse(int[] strongest) {
    Projection standard =
        Scalings.standardised(
            IntStream.concat(Arrays.stream(strongest), Arrays.stream(mostVariable()))
                .distinct()
                .toArray(),
            request.moments(),
            1,
            Double.POSITIVE_INFINITY);
    Matrix residuals =
        Centroids.residuals(
            standard.apply(request.data(), context.workers()), clusters.partition());
    return Components.of(Vectors.narrow(residuals), 1, context.kernels(), request.seed())
            .overNoise(0)
        <= SparseSearch.INDEPENDENT;
  }

  /**
   * Clusters that correlated noise hides lie across the leading components, where k-means would not
   * see them.
   */
  private boolean separates(int[] strongest) {
    if (strongest.length == 0 || clusters.partition().clusters() < 2) {
      return false;
    }
    Matrix scores =
        NormalScores.untied(
            request.data().gatherColumns(strongest, context.workers()), request.seed());
    return Separation.ofFeatures(
            scores,
            Vectors.pick(answer.found().selection().posterior(), strongest),
            clusters.partition(),
            context)
        .isClear();
  }

  private double[] effects() {
    return PartSums.of(
            Sketch.whole(request.data(), request.moments()),
            clusters.partition(),
            context.workers())
        .effectSizes();
  }

  private int[] mostVariable() {
    return Sketch.mostVariable(request.moments(), FEATURES);
  }

  /**
   * The indicators of a category are left out, since no cloud would have exactly one of them set.
   */
  private boolean beatsCloud(int[] columns, double bar) {
    int[] levels =
        request.table().map(table -> table.columns(TableColumns.Kind.CATEGORY)).orElse(new int[0]);
    Matrix table =
        RowSubset.of(request.data(), Vectors.sample(request.data().rows(), ROWS, request.seed()))
            .gatherColumns(
                Arrays.stream(columns).filter(j -> Arrays.binarySearch(levels, j) < 0).toArray(),
                context.workers());
    return CopulaCloudTest.passes(
        table, request.clusters(), bar, request.seed().split("cloud"), context);
  }

  /** Shuffles and clouds keep each feature's values, and so keep a gap that lies in one. */
  private boolean showsInOneFeature(List<Gap> gaps) {
    if (gaps.isEmpty()) {
      return false;
    }
    double[] values =
        request
            .data()
            .gatherColumns(new int[] {Vectors.argmax(effects())}, context.workers())
            .values();
    return 2 * Arrays.stream(values).distinct().count() > Math.min(values.length, 100)
        && gaps.stream().anyMatch(gap -> showsIn(values, gap));
  }

  private boolean showsIn(double[] values, Gap gap) {
    int[] first = clusters.members(gap.first() - 1);
    int[] second = clusters.members(gap.second() - 1);
    return Math.min(first.length, second.length) > 0
        && DensityDip.evidence(Vectors.pick(values, first), Vectors.pick(values, second), 1)
            > GapTest.allowance(first.length + second.length, 1)
                + Math.log(request.data().columns());
  }
}
