package io.tvs.solver.burermonteiro;

import io.tvs.api.Memory;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.Option;
import io.tvs.api.spi.Options;
import io.tvs.api.spi.ProblemSize;
import io.tvs.api.spi.SdpSolver;
import io.tvs.api.spi.Suitability;
import java.util.List;

/**
 * The nonnegative low-rank SDP of Zhuang, Chen, Yang and Zhang (2024). Time and memory are linear
 * in n.
 */
public final class BurerMonteiroSolver implements SdpSolver {
  /**
   * Up to this size it is the solver of choice after the full SDP; docs/scaling.md has the
   * measurements.
   */
  private static final int PREFERRED_SAMPLES = 5000;

  /** Below a solver that is preferred at the same size, since such a solver has a tighter bound. */
  private static final int PREFERRED_RANK = 90;

  /** Four copies of U, each of 2K columns, and the bound's margins. */
  private static final int CELLS_PER_CLUSTER = 10;

  /** The factor as given, centred and transposed. */
  private static final int FACTOR_COPIES = 3;

  @Override
  public String id() {
    return "burer-monteiro";
  }

  @Override
  public String description() {
    return "The nonnegative low-rank SDP: time and memory linear in n, and a looser bound";
  }

  @Override
  public List<Option> options() {
    return List.of(
        new Option(
            "max-iterations", "20000", "Gradient steps after which a solve stops unconverged"),
        new Option("rank-per-cluster", "2", "U has this many columns for each cluster"));
  }

  @Override
  public Suitability assess(ProblemSize size) {
    double bytes =
        (double) Double.BYTES
            * size.samples()
            * ((double) FACTOR_COPIES * size.dimensions()
                + (double) CELLS_PER_CLUSTER * size.clusters());
    if (bytes > Memory.limit()) {
      return Suitability.refused(
          size.samples()
              + " samples need "
              + (long) (bytes / 0x1p20)
              + " MB, more than the heap allows; raise -Xmx");
    }
    return size.samples() <= PREFERRED_SAMPLES
        ? new Suitability(
            PREFERRED_RANK, "the low-rank SDP is quick up to " + PREFERRED_SAMPLES + " samples")
        : Suitability.possible("the low-rank SDP is linear in the samples, and fits");
  }

  @Override
  public Session open(Context context) {
    Options options = context.options(this);
    return new LowRankSession(
        context, options.integer("max-iterations", 1), options.integer("rank-per-cluster", 1));
  }
}
