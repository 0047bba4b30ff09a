package io.tvs.core;

import io.tvs.api.Clustering;
import io.tvs.api.Dataset;
import io.tvs.api.Memory;
import io.tvs.api.Partition;
import io.tvs.api.Stability;
import io.tvs.api.spi.MethodResult;
import io.tvs.api.spi.ProblemSize;
import io.tvs.core.assess.Resampling;
import io.tvs.core.assess.Verdicts;
import io.tvs.core.choose.ClusterCount;
import io.tvs.core.describe.Description;
import io.tvs.core.describe.OutsideVariables;
import io.tvs.core.describe.Panel;
import io.tvs.core.plugin.Boundary;
import io.tvs.core.prepare.Prepared;
import io.tvs.core.run.Run;
import io.tvs.core.store.BlockStore;
import io.tvs.core.store.DistributedRows;
import io.tvs.core.store.StoreSample;
import io.tvs.core.tree.Answer;
import io.tvs.core.tree.Cut;
import io.tvs.core.tree.GroupSampler;
import io.tvs.core.tree.NamedAnswer;
import io.tvs.core.tree.Tree;
import io.tvs.core.tree.TreeMethod;
import io.tvs.core.version.Versions;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** The stages of a fit, in order. Each returns a value. */
final class Fit {
  private Fit() {}

  static Clustering of(Dataset data, Run run) {
    OutsideVariables.require(data, run.given());
    if (run.settings().k().isRange()) {
      return ClusterRange.fit(data, run);
    }
    Answer answer = answer(data, run);
    return of(
        answer,
        run.timed("cut", answer::count)
            .map(
                count ->
                    run.timed(
                        "other k",
                        () ->
                            count.withLabels(
                                k -> labels(data, answer, run.forClusters(k).silent()),
                                answer.sampler().target().parts()))),
        Map.of(),
        run);
  }

  /** The same stages, on rows of which this machine holds a sample. */
  static Clustering of(BlockStore store, Run run) {
    StoreSample sample = run.timed("sample", () -> StoreSample.draw(store, run));
    Prepared values = prepare(sample.data(), run);
    if (!(run.settings().method() instanceof TreeMethod)) {
      run.context()
          .note(
              "The method '"
                  + run.settings().method().id()
                  + "' was fitted on a sample of "
                  + sample.data().samples()
                  + " of the "
                  + sample.population()
                  + " rows, and its model labelled the rest.");
    }
    DistributedRows rows =
        new DistributedRows(
            store, sample, values, new RemoteContext(run.settings().ofPlugins()), run);
    GroupSampler sampler =
        GroupSampler.of(values.request(), rows, rows::asRead, run.settings().k().free());
    Tree tree = run.timed("cluster", () -> TreeMethod.of(run.settings().method()).grow(sampler));
    Answer answer = run.timed("cut", () -> rows.answer(Cut.of(tree)));
    return of(answer, run.timed("cut", answer::count), Map.of(), run);
  }

  static Answer answer(Dataset data, Run run) {
    Prepared values = prepare(data, run);
    Tree tree = run.timed("cluster", () -> grow(values, run));
    return run.timed("cut", () -> Answer.of(values, Cut.of(tree)));
  }

  private static Prepared prepare(Dataset data, Run run) {
    requireRoom(data, run);
    Prepared values = Prepared.of(data, run);
    Resampling.requireSamples(values.request(), run);
    run.context().progress("cluster", 0, 1);
    return values;
  }

  /**
   * Returns the labels that a run with K given has. It shares what work it can with an answer whose
   * K was free.
   */
  private static Partition labels(Dataset data, Answer free, Run given) {
    // Batches are compared within K clusters, so no two values of K share their preparation.
    return free.values().batches().isPresent()
        ? answer(data, given).partition()
        : free.partitionBy(
            TreeMethod.of(given.settings().method())
                .regrow(
                    free.tree(),
                    free.sampler().given(given.settings().clusters(), given.context())));
  }

  static Optional<Stability> stability(Answer answer, Run run) {
    return Resampling.of(answer, run, rows -> refit(answer.values(), rows, run.silent()));
  }

  /** Assesses and describes an answer. {@code others} has the stability of other values of K. */
  static Clustering of(
      Answer answer, Optional<ClusterCount> count, Map<Integer, Double> others, Run run) {
    NamedAnswer named = NamedAnswer.of(answer, run);
    Verdicts verdicts = Verdicts.of(named, run);
    Optional<Stability> stability = stability(answer, run);
    Map<Integer, Double> stabilities = new TreeMap<>(others);
    stability.ifPresent(
        own ->
            stabilities.put(
                count.map(ClusterCount::clusters).orElse(answer.partition().clusters()),
                own.overall()));
    // Once clusters are merged their number is the user's choice, and the data's case for K is
    // moot.
    return named.naming().merges()
        ? Description.of(
            named, verdicts, stability, Map.of(), Optional.empty(), Versions.all(), run)
        : Description.of(named, verdicts, stability, stabilities, count, Versions.all(), run);
  }

  /** Stops at the method's result, with a label for every sample. */
  static MethodResult labelsOnly(Dataset data, Run run) {
    if (run.settings().k().free() && run.settings().k().isRange()) {
      return labelsOnly(data, run.forClusters(ClusterRange.nearest(answer(data, run), run)));
    }
    Prepared values = Prepared.of(data, run);
    // The model serves only to place samples that the method did not see in order.
    if (values.kept().isUntouched() && !run.settings().k().free()) {
      return Boundary.fit(run.settings().method(), values.request());
    }
    return Answer.of(values, Cut.of(grow(values, run))).ofAllSamples();
  }

  private static Tree grow(Prepared values, Run run) {
    return TreeMethod.of(run.settings().method())
        .grow(GroupSampler.of(values.request(), run.settings().k().free()));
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
  static void requireRoom(Dataset data, Run run) {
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
