package io.tvs.core.paper;

import io.tvs.api.Partition;
import io.tvs.api.Round;
import io.tvs.api.Seed;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.MethodRequest;
import io.tvs.api.spi.Representation;
import io.tvs.api.spi.RewardTest;
import io.tvs.api.spi.Selection;
import io.tvs.api.spi.Selector;
import io.tvs.api.spi.SelectorRequest;
import io.tvs.api.spi.Transform;
import io.tvs.core.plugin.Boundary;
import io.tvs.numerics.Scores;
import java.util.ArrayList;
import java.util.List;

/**
 * The paper's loop: test features against the current partition, choose some, and cluster on them.
 *
 * @param patience stop after this many rounds in a row leave the partition as it was; 0 never stops
 *     early
 */
public record SelectionLoop(
    MethodRequest request,
    RewardTest reward,
    Selector selector,
    int rounds,
    int patience,
    Settling settling) {

  /** Runs from a pilot partition at one value of ε. {@code onRound} is called after each round. */
  public Outcome run(
      Transform.Session transform, Arms arms, Partition pilot, double epsilon, Runnable onRound) {
    Context context = request.context();
    Seed seed = request.seed().split("loop").split(Double.doubleToLongBits(epsilon));

    Selector.Session selection =
        Boundary.open(
            selector,
            new SelectorRequest(
                request.data().columns(),
                arms.eligible(),
                epsilon,
                seed.split("selector"),
                context,
                arms.others()));
    RewardTest.Session tests = Boundary.open(reward, context);
    SolverSessions solves = new SolverSessions(context, request.clusters(), settling);
    List<Round> trace = new ArrayList<>();

    Partition partition = pilot;
    int unchanged = 0;
    for (int t = 1; t <= rounds && (patience == 0 || unchanged < patience); t++) {
      context.workers().checkCancelled();
      Representation data = transform.given(partition);
      int[] selected =
          selection.next(
              new RoundOfTests(
                  tests, data, request.input(), partition, seed.split("reward").split(t)));
      Partition previous = partition;
      if (selected.length == 0) {
        trace.add(new Round(epsilon, t, 0, 1, 0, 0, true));
      } else {
        SolverSessions.Step step =
            solves.round(data, selected, previous, seed.split("solve").split(t));
        partition = step.solution().partition();
        trace.add(
            new Round(
                epsilon,
                t,
                selected.length,
                Scores.adjustedRand(previous, partition),
                step.explained(),
                step.iterations(),
                step.solution().converged()));
      }
      unchanged = partition.equals(previous) ? unchanged + 1 : 0;
      onRound.run();
    }
    return new Outcome(
        epsilon, partition, selection.conclude(), transform.given(partition), trace, solves);
  }

  /** The features that the selector starts from, and the others that it may explore. */
  public record Arms(int[] eligible, int[] others) {}

  /**
   * Where a loop ended: its last partition, the selector's answer, the data as last transformed,
   * and its solvers, still warm.
   */
  public record Outcome(
      double epsilon,
      Partition partition,
      Selection selection,
      Representation data,
      List<Round> trace,
      SolverSessions solves) {
    /** Returns the same record of the rounds, with their changes to the partition undone. */
    public Outcome returningTo(Partition start, Representation ofStart) {
      return new Outcome(epsilon, start, selection, ofStart, trace, solves);
    }
  }
}
