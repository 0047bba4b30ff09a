package io.tvs.solver.admm;

import io.tvs.api.Memory;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.Option;
import io.tvs.api.spi.Options;
import io.tvs.api.spi.ProblemSize;
import io.tvs.api.spi.SdpSolver;
import io.tvs.api.spi.Suitability;
import java.util.List;
import java.util.Optional;

/** The full SDP, by the alternating direction method of multipliers. Its bound is tight. */
public final class AdmmSolver implements SdpSolver {
  /** Up to this size it is the solver of choice; docs/scaling.md has the measurements. */
  private static final int PREFERRED_SAMPLES = 500;

  /**
   * At this tolerance its tight bound is not wanted enough to pay for more than n²K of this size.
   */
  private static final double LOOSE = 0.01;

  private static final double LOOSE_WORK = 100_000;

  /** The bound needs every eigenvalue of an n × n matrix, which takes minutes beyond this. */
  private static final int MAX_SAMPLES = 5000;

  /** The affinity, the iterate, the projection and its input, and an eigendecomposition's three. */
  private static final int SQUARE_MATRICES = 7;

  /** Above the other built-in solvers, and below a user's that says it is preferred. */
  private static final int PREFERRED_RANK = 99;

  @Override
  public String id() {
    return "admm";
  }

  @Override
  public String description() {
    return "The full SDP by ADMM: a tight bound, in memory that grows as n squared";
  }

  @Override
  public List<Option> options() {
    return List.of(
        new Option("max-iterations", "5000", "Iterations after which a solve stops unconverged"),
        new Option(
            "eigensolver",
            "partial",
            "partial tracks the leading eigenpairs; full recomputes them all"));
  }

  @Override
  public Suitability assess(ProblemSize size) {
    int n = size.samples();
    double bytes = (double) Double.BYTES * n * ((double) SQUARE_MATRICES * n + size.dimensions());
    if (n > MAX_SAMPLES) {
      return Suitability.refused(n + " samples are over its limit of " + MAX_SAMPLES);
    }
    if (bytes > Memory.limit()) {
      return Suitability.refused(
          n
              + " samples need "
              + (long) (bytes / 0x1p20)
              + " MB, more than the heap allows; raise -Xmx");
    }
    if (size.tolerance() >= LOOSE && (double) n * n * size.clusters() > LOOSE_WORK) {
      return Suitability.possible("the full SDP is slow for a loose solve of this size, but fits");
    }
    return n <= PREFERRED_SAMPLES
        ? new Suitability(
            PREFERRED_RANK, "the full SDP is quick up to " + PREFERRED_SAMPLES + " samples")
        : Suitability.possible(
            "the full SDP is slow above " + PREFERRED_SAMPLES + " samples, but fits");
  }

  @Override
  public Optional<WeightedSession> openWeighted(Context context) {
    return Optional.of(session(context));
  }

  @Override
  public Session open(Context context) {
    return session(context);
  }

  private AdmmSession session(Context context) {
    Options options = context.options(this);
    return new AdmmSession(
        context,
        options.integer("max-iterations", 1),
        options.choice("eigensolver", "partial", "full").equals("partial"));
  }
}
