package io.tvs.core;

import io.tvs.api.Analysis;
import io.tvs.api.Clustering;
import io.tvs.api.Dataset;
import io.tvs.api.Memory;
import io.tvs.api.Stability;
import io.tvs.api.spi.ClusteringMethod;
import io.tvs.api.spi.MethodResult;
import io.tvs.api.spi.ProblemSize;
import io.tvs.core.assess.Resampling;
import io.tvs.core.assess.Verdicts;
import io.tvs.core.auto.AutoMethod;
import io.tvs.core.describe.Description;
import io.tvs.core.describe.Panel;
import io.tvs.core.plugin.Boundary;
import io.tvs.core.prepare.Prepared;
import io.tvs.core.run.Run;
import io.tvs.core.transfer.TrainingSummaries;
import io.tvs.core.tree.Answer;
import io.tvs.core.tree.Cut;
import io.tvs.core.tree.MethodTree;
import io.tvs.core.tree.Tree;
import io.tvs.core.tree.TreeGrowth;
import io.tvs.core.tree.TreeRequest;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Optional;

/** The stages of a fit, in order. Each returns a value. */
record Fit(Answer answer, Verdicts verdicts, Clustering clustering, Run run) {
  static Fit of(Dataset data, Run run) {
    requireRoom(data, run);
    Prepared values = Prepared.of(data, run);
    Resampling.requireSamples(values.request(), run);
    run.context().progress("cluster", 0, 1);
    Tree tree = run.timed("cluster", () -> grow(values, run));
    Answer answer = run.timed("cut", () -> Answer.of(values, Cut.of(tree)));
    Verdicts verdicts = Verdicts.of(answer, run);
    Optional<Stability> stability =
        Resampling.of(answer, run, rows -> refit(values, rows, run.silent()));
    return new Fit(
        answer, verdicts, Description.of(answer, verdicts, stability, Versions.all(), run), run);
  }

  /** Adds the further results. */
  Analysis analysis() {
    return Analysis.of(clustering)
        .withCertificates(verdicts.certification().splits())
        .withTraining(TrainingSummaries.learn(answer, clustering.model(), run));
  }

  /** Stops at the method's result, with a label for every sample. */
  static MethodResult labelsOnly(Dataset data, Run run) {
    Prepared values = Prepared.of(data, run);
    // The model serves only to place samples that the method did not see in order.
    if (values.kept().isUntouched()
        && !run.settings().chooseClusters()
        && !run.settings().wants(ClusteringMethod.Stage.DIVIDE)) {
      return Boundary.fit(run.settings().method(), values.request());
    }
    return Answer.of(values, Cut.of(grow(values, run))).ofAllSamples();
  }

  private static Tree grow(Prepared values, Run run) {
    ClusteringMethod method = run.settings().method();
    TreeRequest request = TreeRequest.of(values.request(), run.settings().chooseClusters());
    if (method instanceof AutoMethod auto) {
      return TreeGrowth.grow(request, auto.settings(run.context()));
    }
    return run.settings().wants(ClusteringMethod.Stage.DIVIDE)
        ? MethodTree.divided(
            method, values.request(), request, new AutoMethod().settings(run.context()))
        : MethodTree.of(method, values.request(), request);
  }

  private static Resampling.Draw refit(Prepared values, int[] rows, Run run) {
    Cut cut = Cut.of(grow(values.within(rows, run), run));
    int[] samples = Vectors.pick(values.kept().rows(), rows);
    MethodResult found = cut.result();
    return new Resampling.Draw(
        samples,
        found.partition(),
        Panel.of(values.kept().scaled(), samples, cut, found, run)
            .map(Panel::columns)
            .orElse(found.selection().features()));
  }

  /**
   * Refuses a size that no solver takes, or that the heap cannot hold, before any work is spent.
   */
  private static void requireRoom(Dataset data, Run run) {
    int k = run.settings().clusters();
    run.context().solver(new ProblemSize(data.samples(), 1, k));
    double n = data.samples();
    double p = data.features();
    // A few n × K and K × p matrices, a dozen arrays of n, and a sketch with two of its tables.
    Memory.require(
        Double.BYTES * (n * (6.0 * k + 12) + 4 * p * k + Math.min(n * p, 1 << 24)),
        "a fit of " + data.samples() + " samples in " + k + " clusters");
  }
}
