package io.tvs.core.noise;

import io.tvs.api.DataMatrix;
import io.tvs.api.Matrix;
import io.tvs.api.Noise;
import io.tvs.api.Partition;
import io.tvs.api.Projection;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.api.spi.Context;
import io.tvs.core.propose.sparse.Shortlist;
import io.tvs.core.rows.PartSums;
import io.tvs.model.parts.ClusterMixture;
import io.tvs.numerics.Points;
import io.tvs.numerics.Scores;
import io.tvs.numerics.support.components.Components;
import io.tvs.numerics.support.components.Scalings;
import io.tvs.numerics.support.linear.GramSchmidt;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.Labels;
import io.tvs.numerics.support.rows.RowSubset;
import io.tvs.numerics.support.rows.Sketch;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Features move together within clusters, so they repeat each other and a short list is enough. The
 * list's leading components are whitened by their covariance within clusters.
 */
public final class CorrelatedNoise implements NoiseModel {
  /** Features for each cluster: the first of these that holds the partition is used. */
  private static final int[] LENGTHS = {30, 75, 190};

  /** For each length, the share of a cluster's best contrast below which a feature is left out. */
  private static final double[] FAINT = {0.3, 0.1, 0};

  /** A list holds a partition if its nearest centres give back this share of the labels. */
  private static final double HELD = 0.99;

  /**
   * The covariance within clusters is shrunk towards a sphere, which counts as this many rows for
   * each component. Unshrunk, the discriminants of few rows fit any labels, and the loop cannot
   * mend them.
   */
  private static final double PRIOR_ROWS = 4;

  /** Components beyond K, which carry the nuisance that whitening takes out. */
  private static final int EXTRA_COMPONENTS = 20;

  private static final int SAMPLES_PER_COMPONENT = 3;

  /** With this many rows for each of the sketch, they are worth two more passes. */
  private static final int MANY = 3;

  /** A short list is of strong features, which three quarters of the rows find as well. */
  private static final int FEW_FOLDS = 4;

  /** Features for each cluster when all rows choose them, and so even faint ones are real. */
  private static final int LONG = 500;

  @Override
  public Noise kind() {
    return Noise.CORRELATED;
  }

  @Override
  public Weighting fit(Sketch samples, Partition partition, PartSums sums, Context context) {
    Contrasts contrasts = Contrasts.of(sums);
    if (sums.samples() > partition.samples()) {
      return weigh(
          contrasts.best(LONG, 0).varyingIn(samples),
          samples,
          partition,
          Optional.of(sums.means()),
          context);
    }
    Weighting weighting =
        weigh(contrasts.best(LENGTHS[0], FAINT[0]), samples, partition, Optional.empty(), context);
    for (int next = 1; next < LENGTHS.length && !holds(weighting, partition); next++) {
      Shortlist longer = contrasts.best(LENGTHS[next], FAINT[next]);
      if (longer.features().length > weighting.shortlist().features().length) {
        weighting = weigh(longer, samples, partition, Optional.empty(), context);
      }
    }
    return weighting;
  }

  /**
   * A sketch knows the direction between two like clusters only roughly, and a short list overfits
   * the rows that chose it. So if other rows are in doubt, the means of all choose a long list.
   */
  @Override
  public Optional<Projection> spaceForAllRows(
      Weighting ofSketch, Sketch samples, Partition partition, Context context) {
    if (samples.all().rows() < MANY * partition.samples()) {
      return Optional.empty();
    }
    Projection space = ofSketch.space(partition);
    Labels labels = Labels.of(partition);
    DataMatrix others =
        RowSubset.of(
            samples.all(),
            Vectors.sample(samples.all().rows(), DiscriminantAnalysis.CHECKED_ROWS, new Seed(1)));
    Matrix means = labels.centres(space.apply(samples.data(), context.workers()));
    ClusterMixture centres = ClusterMixture.of(means, labels.shares(), 1, true);
    return new DiscriminantAnalysis(space.apply(others, context.workers()), centres).leavesNoDoubt()
        ? Optional.empty()
        : Optional.of(space);
  }

  private static boolean holds(Weighting weighting, Partition partition) {
    return Scores.accuracy(partition, weighting.improve(partition)) >= HELD;
  }

  /**
   * The directions between {@code centres}, if these are known from more rows, join the components.
   */
  private static Weighting weigh(
      Shortlist shortlist,
      Sketch samples,
      Partition partition,
      Optional<Matrix> centres,
      Context context) {
    int[] features = shortlist.features();
    int k = partition.clusters();
    int count =
        Math.min(k + EXTRA_COMPONENTS, Math.max(k, partition.samples() / SAMPLES_PER_COMPONENT));
    Projection plain = Scalings.weighted(features, samples.moments(), 0);
    Matrix values = plain.apply(samples.data(), context.workers());
    Matrix loadings = Components.axes(values, count, context.kernels(), new Seed(1));
    if (centres.isPresent()) {
      Matrix between = Points.centred(plain.apply(centres.get(), Workers.serial()));
      Matrix axes = loadings.transposed();
      double[] precision = Vectors.pick(samples.moments().variance(), features);
      double floor = Vectors.median(precision);
      Arrays.setAll(precision, f -> floor / (precision[f] + floor));
      double[][] both =
          Stream.concat(
                  IntStream.range(1, between.rows()).mapToObj(between::row),
                  IntStream.range(0, axes.rows()).mapToObj(axes::row))
              .toArray(double[][]::new);
      IntStream.range(0, between.rows() - 1).forEach(c -> Vectors.multiply(precision, both[c]));
      GramSchmidt.orthonormalise(both);
      loadings = Matrix.of(both).transposed();
    }
    Discriminants discriminants =
        new Discriminants(shortlist, plain, values, loadings, PRIOR_ROWS, context.kernels());
    return Weighting.of(
        shortlist,
        samples,
        current -> discriminants.of(current, samples.data(), samples.moments()));
  }

  /** Weights that come from many more rows than the sketch's do not flatter it. */
  @Override
  public Optional<Matrix> heldOut(Sketch samples, Partition partition, Context context) {
    return samples.all().rows() >= MANY * partition.samples()
        ? Optional.empty()
        : CrossFit.distances(this, FEW_FOLDS, samples, partition, context);
  }
}
