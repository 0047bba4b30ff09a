package io.tvs.core.divide;

import io.tvs.api.DataMatrix;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Projection;
import io.tvs.api.Round;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.MethodRequest;
import io.tvs.api.spi.MethodResult;
import io.tvs.core.loop.SelectionLoop;
import io.tvs.core.noise.CorrelatedNoise;
import io.tvs.core.noise.Weighting;
import io.tvs.core.split.AutoMethod;
import io.tvs.core.split.ShortlistLoop;
import io.tvs.numerics.Scores;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.rows.RowSubset;
import io.tvs.numerics.support.rows.Sketch;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * One group's division into parts.
 *
 * @param parts of the group's rows
 * @param projection the space in which the parts are compact
 * @param selected the columns that tell the parts apart, in increasing order
 * @param trace the rounds of its loop
 * @param proof the split's SDP, which is certified if the split is the first
 */
record Split(
    Partition parts, Projection projection, int[] selected, List<Round> trace, Proof proof) {
  /**
   * Rows for the loop in all, and the fewest of each part. Their means are then known well enough.
   */
  private static final int LOOP_ROWS = 400;

  private static final int LEAST_EACH = 50;

  /** A loop that keeps this share of a start's labels knew the directions well enough. */
  private static final double KEPT = 0.995;

  /** Otherwise up to this many rows teach it, if the group has several times the loop's. */
  private static final int TAUGHT_ROWS = 6000;

  private static final int MANY = 3;

  /** Returns the split that a method made of all the rows. */
  static Split of(FirstSplit first) {
    MethodResult found = first.found();
    return new Split(
        found.partition(),
        found.projection(),
        found.selection().features(),
        found.trace(),
        first.proof(
            Optional.of(
                "the first split, of all samples into "
                    + found.partition().clusters()
                    + " groups")));
  }

  /**
   * Runs the paper's loop from a start, and labels every row by its outcome. The loop sees as many
   * rows of a small part as of a large one, so the SDP gains nothing by halving the large one.
   */
  static Split run(MethodRequest request, DataMatrix group, Partition start, Seed seed) {
    Context context = request.context();
    Workers workers = context.workers();
    int[] rows = Balanced.rows(start, rowsEach(start), seed);
    Partition pilot = Balanced.among(start, rows);
    Sketch samples = Sketch.ofRows(group, rows, workers);
    Function<Weighting, Split> loop =
        weighting -> run(request, group, start, rows, samples, weighting, seed);
    Split quick = loop.apply(new CorrelatedNoise().fit(samples, pilot, context));
    if (group.rows() < MANY * rows.length || Scores.accuracy(start, quick.parts) >= KEPT) {
      return quick;
    }
    // A short list holds the rows that chose it, but parts that lie close need a long one.
    int[] more = Balanced.rows(start, TAUGHT_ROWS / start.clusters(), seed);
    DataMatrix teachers = RowSubset.of(group, more);
    return loop.apply(
        CorrelatedNoise.taught(
            samples,
            pilot,
            teachers,
            teachers.moments(workers),
            Balanced.among(start, more),
            context));
  }

  private static int rowsEach(Partition start) {
    return Math.max(LEAST_EACH, LOOP_ROWS / start.clusters());
  }

  private static Split run(
      MethodRequest request,
      DataMatrix group,
      Partition start,
      int[] rows,
      Sketch samples,
      Weighting weighting,
      Seed seed) {
    Context context = request.context();
    Workers workers = context.workers();
    int k = start.clusters();
    Partition pilot = Balanced.among(start, rows);
    MethodRequest own =
        new MethodRequest(
            samples.data(),
            samples.moments(),
            request.preprocessing(),
            k,
            1,
            Optional.empty(),
            seed,
            context);
    SelectionLoop.Outcome outcome = ShortlistLoop.run(own, samples, pilot, weighting);
    Projection projection = ShortlistLoop.space(outcome, weighting, context);
    Matrix points = projection.apply(group, workers);
    Matrix seen = points.gatherRows(rows, Workers.serial());
    Partition parts =
        likeliest(
            points,
            seen,
            outcome.partition(),
            Arrays.stream(rows)
                .mapToDouble(
                    i -> Math.max(1, (double) start.size(start.label(i)) / rowsEach(start)))
                .toArray());
    return new Split(
        parts.clusters() == k ? parts : start,
        projection,
        ShortlistLoop.selected(outcome, weighting),
        outcome.trace(),
        new Proof(
            seen,
            outcome.partition(),
            AutoMethod.optionsIn(context).fraction("tolerance"),
            Optional.empty(),
            Optional.of(
                "the first split, on "
                    + rows.length
                    + " samples drawn evenly from its "
                    + k
                    + " parts")));
  }

  /**
   * Sends each point to its most probable part. {@code weights} say how many rows each of those
   * seen stands for.
   */
  private static Partition likeliest(
      Matrix points, Matrix seen, Partition labels, double[] weights) {
    double[] shares = new double[labels.clusters()];
    double total = Vectors.sum(weights);
    for (int s = 0; s < weights.length; s++) {
      shares[labels.label(s)] += weights[s] / total;
    }
    return JointSpace.likeliest(points, seen, labels, shares, Workers.serial());
  }
}
