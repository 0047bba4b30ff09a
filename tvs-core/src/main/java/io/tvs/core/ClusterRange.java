package io.tvs.core;

import io.tvs.api.Clustering;
import io.tvs.api.CountRule;
import io.tvs.api.Dataset;
import io.tvs.api.InputException;
import io.tvs.api.Partition;
import io.tvs.core.choose.ClusterCount;
import io.tvs.core.embedding.Embedding;
import io.tvs.core.rows.Group;
import io.tvs.core.rows.Sample;
import io.tvs.core.run.Run;
import io.tvs.core.tree.Answer;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.rows.Sketch;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * A fit for each K of a range. The answer is the one whose K is nearest to what the data give when
 * it is free.
 */
final class ClusterRange {
  private ClusterRange() {}

  static Clustering fit(Dataset data, Run run) {
    List<Integer> range = run.settings().k().range();
    int most = range.get(range.size() - 1);
    if (most > data.samples()) {
      throw new InputException(
          "the range of k ends at " + most + ", but there are only " + data.samples() + " samples");
    }
    Fit.requireRoom(data, run.forClusters(most));
    Answer free = Fit.answer(data, run);
    int chosen = nearest(free, run);
    Map<Integer, Partition> partitions = new TreeMap<>();
    Map<Integer, Double> stabilities = new TreeMap<>();
    for (int k : range) {
      run.context().progress("each k", k - range.get(0), range.size());
      if (k != chosen) {
        Run own = run.forClusters(k).silent();
        Answer other = Fit.answer(data, own);
        partitions.put(k, other.partition());
        Fit.stability(other, own).ifPresent(stability -> stabilities.put(k, stability.overall()));
      }
    }
    Run own = run.forClusters(chosen);
    Answer answer = Fit.answer(data, own);
    partitions.put(chosen, answer.partition());
    return Fit.of(answer, Optional.of(count(free, chosen, partitions, run)), stabilities, own);
  }

  static int nearest(Answer free, Run run) {
    List<Integer> range = run.settings().k().range();
    return Math.max(
        range.get(0), Math.min(range.get(range.size() - 1), free.partition().clusters()));
  }

  /** All the partitions are measured on one sample of the free fit's values. */
  private static ClusterCount count(
      Answer free, int chosen, Map<Integer, Partition> partitions, Run run) {
    Sample sample =
        free.sampler().rows().sample(List.of(Group.ALL), Sketch.ROWS, new int[0]).get(0);
    Embedding embedding =
        new Embedding(
            Sketch.whole(sample.data(), sample.data().moments(run.workers())),
            free.sampler().request().preprocessing(),
            Collections.max(partitions.keySet()),
            run.seed(),
            run.context());
    int found = free.partition().clusters();
    return new ClusterCount(
        chosen,
        found == chosen
            ? free.count().orElseThrow().rule()
            : found > chosen ? CountRule.END_OF_RANGE : CountRule.START_OF_RANGE,
        ClusterCount.measure(
            partitions, Vectors.pick(free.kept().rows(), sample.ids()), embedding));
  }
}
