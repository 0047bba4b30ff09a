package io.tvs.core.divide;

import io.tvs.api.DataMatrix;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Projection;
import io.tvs.api.Seed;
import io.tvs.api.Workers;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.MethodRequest;
import io.tvs.core.loop.SelectionLoop;
import io.tvs.core.noise.CorrelatedNoise;
import io.tvs.core.noise.Weighting;
import io.tvs.core.split.AutoMethod;
import io.tvs.core.split.ShortlistLoop;
import io.tvs.numerics.Scores;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.partition.Balanced;
import io.tvs.numerics.support.rows.RowSubset;
import io.tvs.numerics.support.rows.Sketch;
import java.util.Optional;

/**
 * The paper's loop on one group, from a start. It sees as many rows of a small part as of a large
 * one, so the SDP gains nothing by halving the large one.
 */
final class SplitLoop {
  /**
   * Rows for the loop in all, and the fewest of each part. Their means are then known well enough.
   */
  private static final int LOOP_ROWS = 400;

  private static final int LEAST_EACH = 50;

  /** Rows, drawn evenly from the parts, on which the loop's labels are held against the start's. */
  private static final int CHECKED_ROWS = 2000;

  /** At this agreement the loop knew the directions well enough, and the start stands. */
  private static final double KEPT = 0.995;

  /** Otherwise up to this many rows teach the loop, if the group has several times the loop's. */
  private static final int TAUGHT_ROWS = 6000;

  private static final int MANY = 3;

  private final MethodRequest request;
  private final Context context;
  private final DataMatrix group;
  private final Partition start;
  private final Seed seed;
  private final int[] rows;
  private final Sketch samples;
  private final Partition pilot;

  SplitLoop(MethodRequest request, DataMatrix group, Partition start, Seed seed) {
    this.request = request;
    this.group = group;
    this.start = start;
    this.seed = seed;
    context = request.context();
    rows = evenly(LOOP_ROWS);
    samples = Sketch.ofRows(group, rows, context.workers());
    pilot = Balanced.among(start, rows);
  }

  /** Runs the loop, and labels every row by its outcome. */
  Split run() {
    Rule rule = learn(new CorrelatedNoise().fit(samples, pilot, context));
    if (keepsStart(rule)) {
      return split(start, rule);
    }
    // A short list holds the rows that chose it, but parts that lie close need a long one.
    if (group.rows() >= MANY * rows.length) {
      rule = learn(taught());
    }
    Partition parts = label(group, rule);
    return split(parts.clusters() == start.clusters() ? parts : start, rule);
  }

  private boolean keepsStart(Rule rule) {
    int[] checked = evenly(CHECKED_ROWS);
    return Scores.accuracy(
            Balanced.among(start, checked), label(RowSubset.of(group, checked), rule))
        >= KEPT;
  }

  private int[] evenly(int count) {
    return Balanced.rows(start, rowsEach(count), seed);
  }

  private int rowsEach(int count) {
    return Math.max(LEAST_EACH, count / start.clusters());
  }

  private Weighting taught() {
    int[] more = evenly(TAUGHT_ROWS);
    DataMatrix teachers = RowSubset.of(group, more);
    return CorrelatedNoise.taught(
        samples,
        pilot,
        teachers,
        teachers.moments(context.workers()),
        Balanced.among(start, more),
        context);
  }

  private Rule learn(Weighting weighting) {
    MethodRequest own =
        new MethodRequest(
            samples.data(),
            samples.moments(),
            request.preprocessing(),
            start.clusters(),
            1,
            Optional.empty(),
            seed,
            context);
    SelectionLoop.Outcome outcome = ShortlistLoop.run(own, samples, pilot, weighting);
    Projection projection = ShortlistLoop.space(outcome, weighting, context);
    return new Rule(
        outcome,
        ShortlistLoop.selected(outcome, weighting),
        projection,
        projection.apply(RowSubset.of(group, rows), context.workers()));
  }

  /**
   * Sends each row to its most probable part. Each row that the loop saw stands for its share of
   * its part.
   */
  private Partition label(DataMatrix data, Rule rule) {
    Partition labels = rule.outcome().partition();
    double[] shares = new double[labels.clusters()];
    for (int s = 0; s < rows.length; s++) {
      shares[labels.label(s)] +=
          Math.max(1, (double) start.size(start.label(rows[s])) / rowsEach(LOOP_ROWS));
    }
    Vectors.scale(shares, 1 / Vectors.sum(shares));
    return JointSpace.likeliest(
        rule.projection().apply(data, context.workers()),
        rule.seen(),
        labels,
        shares,
        Workers.serial());
  }

  private Split split(Partition parts, Rule rule) {
    return new Split(
        parts,
        rule.projection(),
        rule.selected(),
        rule.outcome().trace(),
        new Proof(
            rule.seen(),
            rule.outcome().partition(),
            AutoMethod.optionsIn(context).fraction("tolerance"),
            Optional.empty(),
            Optional.of(
                "the first split, on "
                    + rows.length
                    + " samples drawn evenly from its "
                    + start.clusters()
                    + " parts")));
  }

  /** What the loop learnt. {@code seen} has its own rows in the projection. */
  private record Rule(
      SelectionLoop.Outcome outcome, int[] selected, Projection projection, Matrix seen) {}
}
