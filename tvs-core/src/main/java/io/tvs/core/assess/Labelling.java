package io.tvs.core.assess;

import io.tvs.api.Centres;
import io.tvs.api.CountEvidence;
import io.tvs.api.Familiarity;
import io.tvs.api.Feature;
import io.tvs.api.Flag;
import io.tvs.api.Gap;
import io.tvs.api.Matrix;
import io.tvs.api.Model;
import io.tvs.api.Partition;
import io.tvs.api.Projection;
import io.tvs.api.View;
import io.tvs.api.Workers;
import io.tvs.api.spi.MethodResult;
import io.tvs.api.spi.SdpSolution;
import io.tvs.core.divide.Answer;
import io.tvs.core.divide.ClusterCount;
import io.tvs.core.prepare.RetainedSamples;
import io.tvs.core.run.Run;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.CentreDistances;
import io.tvs.numerics.support.partition.CrossTable;
import io.tvs.numerics.support.rows.RowSubset;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Carries a method's answer from the kept samples to all of them, in the input's order and with
 * clusters numbered by first appearance there. A copy follows its original, and any other sample
 * that was set aside goes where the model sends it.
 */
public final class Labelling {
  private final RetainedSamples kept;
  private final Partition found;
  private final Assessment assessment;
  private final Partition partition;

  /** Each sample's place among the kept ones, or its original's; −1 if it has neither. */
  private final int[] source;

  /** The method's number for each cluster of {@link #partition}. */
  private final int[] order;

  private final Map<Long, Integer> pinned = new TreeMap<>();

  /** {@code points} are the kept samples in the result's projection. */
  Labelling(
      RetainedSamples kept,
      MethodResult result,
      Matrix points,
      Assessment assessment,
      Workers workers) {
    this.kept = kept;
    found = result.partition();
    this.assessment = assessment;
    int[] labels = new int[kept.flags().size()];
    source = new int[labels.length];
    Arrays.fill(source, -1);
    for (int r = 0; r < kept.rows().length; r++) {
      source[kept.rows()[r]] = r;
      labels[kept.rows()[r]] = found.label(r);
    }
    int[] aside = kept.aside();
    if (aside.length > 0) {
      place(
          aside,
          result.projection().apply(RowSubset.of(kept.scaled().values(), aside), workers),
          points,
          labels);
    }
    partition = Partition.of(labels);
    order = new int[partition.clusters()];
    Arrays.stream(kept.rows()).forEach(i -> order[partition.label(i)] = labels[i]);
    pin(points, workers);
  }

  private Labelling(Labelling labels, Assessment assessment) {
    kept = labels.kept;
    found = labels.found;
    partition = labels.partition;
    source = labels.source;
    order = labels.order;
    this.assessment = assessment;
  }

  /** Assesses an answer, and carries it to every sample. */
  public static Labelling of(Answer answer, Run run) {
    run.context().progress("verdicts", 0, 1);
    Assessment assessment = run.timed("verdicts", () -> Assessment.of(answer));
    return new Labelling(answer.kept(), answer.found(), answer.points(), assessment, run.workers());
  }

  /**
   * Returns the same labels, with the centres, limits and pins of a model that has another
   * projection.
   */
  public Labelling under(Projection projection, Answer answer, Workers workers) {
    Matrix points = projection.apply(answer.request().data(), workers);
    Labelling other = new Labelling(this, assessment.under(projection, points, answer));
    other.pin(points, workers);
    return other;
  }

  public Partition partition() {
    return partition;
  }

  /** Returns the clusters of the kept samples that the centres would place elsewhere. */
  public Map<Long, Integer> pinned() {
    return pinned;
  }

  public Centres centres() {
    Centres own = assessment.centres();
    return new Centres(
        reorder(own.means()), Vectors.pick(own.shares(), order), own.variance(), own.sizeAware());
  }

  /** Returns the method's number for a cluster, both from 0. */
  public int methodsNumber(int cluster) {
    return order[cluster];
  }

  public Familiarity familiarity() {
    return Assessment.reordered(assessment.familiarity(), order);
  }

  List<Gap> gaps() {
    int[] numbers = new int[order.length];
    IntStream.range(0, order.length).forEach(c -> numbers[order[c]] = c + 1);
    return assessment.gaps().stream()
        .map(
            gap -> {
              int one = numbers[gap.first() - 1];
              int other = numbers[gap.second() - 1];
              return new Gap(Math.min(one, other), Math.max(one, other), gap.evidence());
            })
        .sorted(Comparator.comparingInt(Gap::first).thenComparingInt(Gap::second))
        .toList();
  }

  /** Returns a matrix that has a row for each of the method's clusters, in the final order. */
  public Matrix reorder(Matrix byCluster) {
    return byCluster.gatherRows(order, Workers.serial());
  }

  /**
   * An empty or wild sample says nothing of its cluster, so its confidence is that cluster's share.
   */
  public double[] confidence() {
    double[] ofKept = assessment.confidence();
    double[] all = new double[source.length];
    Arrays.setAll(
        all,
        i ->
            source[i] >= 0
                ? kept.scaled()
                    .confidence(
                        i,
                        ofKept[source[i]],
                        (double) found.size(found.label(source[i])) / found.samples())
                : (double) found.size(order[partition.label(i)]) / found.samples());
    return all;
  }

  /** Returns a method's result with a label for every sample. */
  public MethodResult extend(MethodResult result) {
    return new MethodResult(
        partition(),
        result.selection(),
        result.projection(),
        result
            .solution()
            .map(
                solved ->
                    new SdpSolution(
                        extend(solved.partition()),
                        solved.objective(),
                        solved.upperBound(),
                        solved.partitionObjective(),
                        solved.converged(),
                        solved.iterations())),
        result.structure(),
        result.confidence().map(own -> confidence()),
        result.trace(),
        result.alternatives().stream()
            .map(
                other ->
                    new MethodResult.Alternative(
                        other.origin(), extend(other.partition()), other.features()))
            .toList(),
        result.details(),
        result.noise(),
        Optional.empty());
  }

  public List<View> views(MethodResult result, List<Feature> features, List<String> names) {
    View answer =
        new View(
            result.details().getOrDefault("pilot", "the method"),
            partition(),
            features.stream().filter(Feature::selected).map(Feature::name).toList());
    return Stream.concat(
            Stream.of(answer),
            result.alternatives().stream()
                .map(
                    other ->
                        new View(
                            other.origin(),
                            extend(other.partition()),
                            Arrays.stream(other.features()).mapToObj(names::get).toList())))
        .toList();
  }

  /** The labels of the chosen K are the answer's. */
  public List<CountEvidence> counts(ClusterCount count) {
    return count.tried().stream()
        .map(
            one ->
                new CountEvidence(
                    one.clusters(),
                    one.evidence(),
                    one.silhouette(),
                    one.score(),
                    one.clusters() == count.clusters()
                        ? Optional.of(partition)
                        : one.partition().map(this::extend)))
        .toList();
  }

  /** Extends another partition of the kept samples: the rest go with most of their own cluster. */
  private Partition extend(Partition other) {
    int[] homes = CrossTable.homes(CrossTable.of(found, other));
    return Partition.of(
        IntStream.range(0, source.length)
            .map(i -> source[i] >= 0 ? other.label(source[i]) : homes[order[partition.label(i)]])
            .toArray());
  }

  /**
   * A point that samples of several clusters share says nothing of a new sample there, and is not
   * pinned.
   */
  private void pin(Matrix points, Workers workers) {
    int[] assigned = CentreDistances.assign(points, assessment.centres(), workers);
    for (int r = 0; r < points.rows(); r++) {
      if (assigned[r] != found.label(r)) {
        pinned.put(Model.fingerprint(points.row(r)), partition.label(kept.rows()[r]));
      }
    }
    for (int r = 0; !pinned.isEmpty() && r < points.rows(); r++) {
      int cluster = partition.label(kept.rows()[r]);
      pinned.computeIfPresent(
          Model.fingerprint(points.row(r)), (point, pin) -> pin == cluster ? pin : null);
    }
  }

  private void place(int[] aside, Matrix asidePoints, Matrix points, int[] labels) {
    Map<Long, Integer> originals = new HashMap<>();
    for (int a = 0; a < aside.length; a++) {
      originals.put(Model.fingerprint(asidePoints.row(a)), -1);
    }
    for (int r = 0; r < points.rows(); r++) {
      originals.replace(Model.fingerprint(points.row(r)), r);
    }
    for (int a = 0; a < aside.length; a++) {
      int original = originals.getOrDefault(Model.fingerprint(asidePoints.row(a)), -1);
      source[aside[a]] = kept.flags().get(aside[a]) == Flag.DUPLICATE ? original : -1;
      labels[aside[a]] =
          original >= 0 ? found.label(original) : assessment.centres().assign(asidePoints.row(a));
    }
  }
}
