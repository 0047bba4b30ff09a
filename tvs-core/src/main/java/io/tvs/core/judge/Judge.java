package io.tvs.core.judge;

import io.tvs.api.Partition;
import io.tvs.api.SparseMatrix;
import io.tvs.api.Workers;
import io.tvs.api.spi.Candidate;
import io.tvs.core.embedding.Embedding;
import io.tvs.core.embedding.Geometry;
import io.tvs.core.embedding.Normalisation;
import io.tvs.numerics.support.rows.Nonzeros;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Scores partitions of one sketch, so that those of different pilots can be compared. */
public interface Judge {
  /** Returns a score for each sample, in nats; the larger the better. */
  double score(Partition partition);

  /** Returns a partition near this one, with as many clusters, that scores at least as well. */
  default Partition climb(Partition start) {
    return start;
  }

  /** Returns the judge whose model of the noise suits the data. */
  static Judge of(Embedding embedding) {
    if (embedding.table().isPresent()) {
      return new LatentClassJudge(embedding.table().get(), embedding.context().kernels());
    }
    if (embedding.holdsWords()) {
      SparseMatrix words = Nonzeros.whole(embedding.sketch().data());
      return new MultinomialJudge(words);
    }
    Normalisation table = embedding.tables().get(0);
    return new GaussianJudge(
        embedding.components(table).scores(), embedding.graph(table, Geometry.PLAIN));
  }

  /** Returns the distinct candidates, best first. Those with a cluster of one come last. */
  default List<Judged> rank(List<Candidate> candidates, Workers workers) {
    Set<Partition> seen = new HashSet<>();
    List<Candidate> distinct =
        candidates.stream().filter(candidate -> seen.add(candidate.partition())).toList();
    return workers
        .map(distinct.size(), c -> new Judged(distinct.get(c), score(distinct.get(c).partition())))
        .stream()
        .sorted(
            Comparator.comparing(Judged::hasLoneSample)
                .thenComparingDouble(judged -> -judged.score()))
        .toList();
  }

  /** A candidate with its score. */
  record Judged(Candidate candidate, double score) {
    public Partition partition() {
      return candidate.partition();
    }

    boolean hasLoneSample() {
      return Arrays.stream(partition().sizes()).anyMatch(size -> size == 1);
    }
  }
}
