package io.tvs.core;

import io.tvs.api.Certificate;
import io.tvs.api.DataMatrix;
import io.tvs.api.Dataset;
import io.tvs.api.InputException;
import io.tvs.api.Matrix;
import io.tvs.api.Partition;
import io.tvs.api.Preprocessing;
import io.tvs.api.Setting;
import io.tvs.api.spi.ProblemSize;
import io.tvs.api.spi.SdpProblem;
import io.tvs.api.spi.SdpSolution;
import io.tvs.api.spi.SdpSolver;
import io.tvs.core.plugin.Boundary;
import io.tvs.core.prepare.ScaledData;
import io.tvs.core.run.Run;
import io.tvs.numerics.support.linear.Vectors;
import io.tvs.numerics.support.solver.Certificates;
import java.util.Optional;

/** The k-means SDP of a data set on every feature, with no selection. */
record WholeProblem(Matrix factor, SdpSolver solver, Run run) {
  static WholeProblem of(Dataset data, Run run) {
    int k = run.settings().clusters();
    Optional<Preprocessing> scale =
        Optional.of(run.settings().preprocessing().orElse(Preprocessing.NONE));
    DataMatrix values = ScaledData.of(data, scale, k, run.given(), run.context()).values();
    SdpSolver solver = run.context().solver(new ProblemSize(data.samples(), data.features(), k));
    return new WholeProblem(
        values.gatherRows(Vectors.range(data.samples()), run.workers()), solver, run);
  }

  SdpSolution solve(double tolerance) {
    return Boundary.open(solver, run.context())
        .solve(SdpProblem.of(factor, run.settings().clusters(), tolerance, run.seed()));
  }

  Certificate certificate(SdpSolution solution) {
    Partition partition = solution.partition();
    if (partition.samples() != factor.rows() || partition.clusters() != run.settings().clusters()) {
      throw new InputException(
          "the solution has "
              + partition.clusters()
              + " clusters of "
              + partition.samples()
              + " samples, not "
              + run.settings().clusters()
              + " of "
              + factor.rows());
    }
    Certificate solved = Certificates.of(factor, partition, solver, solution);
    return run.given().flag(Setting.CERTIFY)
        ? Certificates.tightened(
            solved, factor, partition, run.context(), run.seed().split("blocks"))
        : solved;
  }
}
