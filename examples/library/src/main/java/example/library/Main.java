package example.library;

import io.tvs.api.Clustering;
import io.tvs.api.spi.SdpSolver;
import io.tvs.core.SparseClustering;
import io.tvs.io.Datasets;
import io.tvs.io.ReadOptions;
import java.nio.file.Path;

/** Clusters a table that has its known classes in the column "group". */
public final class Main {
  private Main() {}

  public static void main(String[] args) {
    SparseClustering clustering = SparseClustering.builder().clusters(2).build();
    Clustering result =
        clustering.fit(
            Datasets.read(Path.of(args[0]), ReadOptions.defaults().withLabelColumn("group")));
    System.out.println(
        "solvers: "
            + clustering.plugins().all(SdpSolver.class).stream().map(SdpSolver::id).toList());
    System.out.println("accuracy: " + result.run().agreement().get("accuracy"));
  }
}
