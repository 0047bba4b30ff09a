package io.tvs.core.tree;

import io.tvs.api.DataMatrix;
import io.tvs.api.Flag;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Projection;
import io.tvs.api.RowMatrix;
import io.tvs.api.Workers;
import io.tvs.api.spi.MethodResult;
import io.tvs.api.spi.SdpSolution;
import io.tvs.core.choose.ClusterCount;
import io.tvs.core.prepare.Prepared;
import io.tvs.core.prepare.RetainedSamples;
import io.tvs.core.rows.LabelledRows;
import io.tvs.core.rows.PartSums;
import io.tvs.model.parts.ClusterMixture;
import io.tvs.model.parts.Naming;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.Labels;
import io.tvs.numerics.support.rows.RowSubset;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The clusters in their final numbering, before any verdict on them.
 *
 * @param labels of the kept rows
 * @param points the kept rows in the model's projection
 * @param found the clusters of the kept rows with their features, as a method reports them. Its
 *     partition is from before any merge
 * @param sizes of the clusters among all the samples, held on this machine or not
 */
public record Answer(
    Prepared values,
    Cut cut,
    Labels labels,
    Matrix points,
    Labelling labelling,
    MethodResult found,
    int[] sizes) {
  /** Labels every sample by a cut, and numbers the clusters by first appearance in the input. */
  public static Answer of(Prepared values, Cut unnumbered) {
    GroupSampler sampler = unnumbered.tree().sampler();
    Labelling labelling =
        Labelling.of(
            values.kept(),
            unnumbered.rule(),
            sampler.rows().label(unnumbered.division()),
            sampler.context().workers());
    Cut cut = unnumbered.renumbered(labelling.numbers());
    LabelledRows rows = sampler.rows().label(cut.division());
    return new Answer(
        values,
        cut,
        rows.labels(),
        rows.points(),
        labelling,
        cut.result(),
        labelling.partition().sizes());
  }

  /**
   * Returns the answer for data of which this machine holds a part. {@code counts} has the size of
   * each cluster before it was numbered.
   */
  public Answer among(int[] counts) {
    int[] numbered = new int[sizes.length];
    IntStream.range(0, counts.length).forEach(c -> numbered[labelling.numbers()[c]] += counts[c]);
    return new Answer(values, cut, labels, points, labelling, found, numbered);
  }

  /**
   * Returns the same answer with some clusters merged. No sample moves, and nothing is fitted
   * again.
   */
  public Answer merged(Naming naming) {
    int[] numbers = naming.numbers();
    Labels joined = new Labels(Vectors.pick(numbers, labels.toArray()), naming.names().size());
    return new Answer(
        values,
        cut.renumbered(numbers),
        joined,
        points,
        labelling.merged(numbers),
        found,
        Arrays.stream(naming.sum(Arrays.stream(sizes).asDoubleStream().toArray()))
            .mapToInt(size -> (int) size)
            .toArray());
  }

  public RetainedSamples kept() {
    return values.kept();
  }

  public Tree tree() {
    return cut.tree();
  }

  public GroupSampler sampler() {
    return cut.tree().sampler();
  }

  /** Returns the counts, sums and squares of the clusters. It takes a pass over the rows. */
  public PartSums sums() {
    return sampler().rows().sum(List.of(cut.division())).get(0);
  }

  /** Returns some of the kept rows, given in increasing order, in a projection. */
  public Matrix project(int[] ids, Projection projection) {
    Workers workers = sampler().context().workers();
    return projection.equals(cut.rule().projection())
        ? points.gatherRows(ids, workers)
        : projection.apply(RowSubset.of(values.request().data(), ids), workers);
  }

  /** Returns the cluster of every sample. */
  public Partition partition() {
    return labelling.partition();
  }

  /** Returns the case for each K that was weighed, if K was free. */
  public Optional<ClusterCount> count() {
    return sampler().target().free()
        ? tree()
            .count()
            .filter(scan -> cut.isFirstSplit())
            .or(() -> Optional.of(TreeLevels.of(cut, points)))
        : Optional.empty();
  }

  /** Returns the cluster of every sample under another tree of the same rows. */
  public Partition partitionBy(Tree other) {
    Cut theirs = Cut.of(other);
    return Labelling.of(
            kept(),
            theirs.rule(),
            sampler().rows().label(theirs.division()),
            sampler().context().workers())
        .partition();
  }

  /** Returns the other partitions of every sample that the method offers. */
  public List<MethodResult.Alternative> alternatives() {
    return found.alternatives().stream()
        .map(
            other ->
                new MethodResult.Alternative(
                    other.origin(), labelling.extend(other.partition()), other.features()))
        .toList();
  }

  /**
   * Extends the confidence of the kept rows to every sample. A further measure of a subject has the
   * model's own. An empty or outlying sample says nothing of its cluster, so it has that cluster's
   * share.
   */
  public double[] confidence(double[] ofKept, ClusterMixture mixture) {
    ClusterMixture.Scorer scorer = mixture.scorer();
    double[] shares = labels.shares();
    int[] source = labelling.source();
    int[] aside = kept().aside();
    double[] all = new double[source.length];
    for (int i = 0; i < all.length; i++) {
      int cluster = partition().label(i);
      double own =
          source[i] >= 0
              ? ofKept[source[i]]
              : kept().flags().get(i) != Flag.NONE
                  ? shares[cluster]
                  : scorer
                      .probabilities(
                          scorer.squares(labelling.asidePoints(), Arrays.binarySearch(aside, i)),
                          1)[cluster];
      all[i] = kept().scaled().confidence(i, own, shares[cluster]);
    }
    return all;
  }

  /** Returns the method's result, with a label for every sample. */
  public MethodResult ofAllSamples() {
    return new MethodResult(
        partition(),
        found.selection(),
        found.projection(),
        found
            .solution()
            .map(
                solved ->
                    new SdpSolution(
                        labelling.extend(solved.partition()),
                        solved.objective(),
                        solved.upperBound(),
                        solved.partitionObjective(),
                        solved.converged(),
                        solved.iterations())),
        found.structure(),
        found.trace(),
        alternatives(),
        found.details(),
        found.noise(),
        Optional.empty(),
        found.origin());
  }

  /** Returns a view of every sample in the model's projection, in the input's order. */
  public DataMatrix space() {
    int[] places = new int[partition().samples()];
    int[] rows = kept().rows();
    int[] aside = kept().aside();
    IntStream.range(0, rows.length).forEach(r -> places[rows[r]] = r);
    IntStream.range(0, aside.length).forEach(a -> places[aside[a]] = rows.length + a);
    return new Stacked(points, labelling.asidePoints(), places);
  }

  /** Rows of two matrices, numbered through both. */
  private record Stacked(Matrix first, Matrix second, int[] places) implements RowMatrix {
    @Override
    public int rows() {
      return places.length;
    }

    @Override
    public int columns() {
      return first.columns();
    }

    @Override
    public void readRow(int row, double[] into) {
      if (places[row] < first.rows()) {
        first.readRow(places[row], into);
      } else {
        second.readRow(places[row] - first.rows(), into);
      }
    }
  }
}
