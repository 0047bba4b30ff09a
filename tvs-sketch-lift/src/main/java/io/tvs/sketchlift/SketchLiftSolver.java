package io.tvs.sketchlift;

import io.tvs.api.InputException;
import io.tvs.api.Memory;
import io.tvs.api.spi.Context;
import io.tvs.api.spi.Option;
import io.tvs.api.spi.Options;
import io.tvs.api.spi.ProblemSize;
import io.tvs.api.spi.SdpSolver;
import io.tvs.api.spi.Suitability;
import java.util.List;

/** Sketch-and-lift (Zhuang, Chen and Yang 2022), with its weighted and multi-round variants. */
public final class SketchLiftSolver implements SdpSolver {
  /** Above a solver that merely works at a size, and below one that is made for it. */
  private static final int LARGE_RANK = 80;

  /** A sketch saves nothing on fewer samples. */
  private static final int LEAST_SAMPLES = 2000;

  /** The factor as given and centred, and a transposed copy for the bound. */
  private static final int FACTOR_COPIES = 3;

  @Override
  public String id() {
    return "sketch-lift";
  }

  @Override
  public String description() {
    return "Solves a subsample with another solver, and lifts the result to every row";
  }

  @Override
  public List<Option> options() {
    return List.of(
        new Option("solver", "auto", "The solver of each sketch"),
        new Option(
            "size", "300", "Rows in a sketch; it is never below n^(3/7), or 30 for each cluster"),
        new Option(
            "weighted", "true", "Whether each cluster so far gives as many rows as any other"),
        new Option(
            "rounds", "3", "The most sketches, each weighted by the clusters of the one before"));
  }

  @Override
  public Suitability assess(ProblemSize size) {
    double bytes =
        (double) Double.BYTES
            * size.samples()
            * ((double) FACTOR_COPIES * size.dimensions() + 2.0 * size.clusters());
    if (bytes > Memory.limit()) {
      return Suitability.refused(
          size.samples()
              + " samples need "
              + (long) (bytes / 0x1p20)
              + " MB, more than the heap allows; raise -Xmx");
    }
    return size.samples() >= LEAST_SAMPLES
        ? new Suitability(
            LARGE_RANK, "a sketch is the quickest way through " + size.samples() + " samples")
        : new Suitability(1, "a sketch saves nothing on " + size.samples() + " samples");
  }

  @Override
  public Session open(Context context) {
    Options options = context.options(this);
    List<SdpSolver> others =
        options.text("solver").equals("auto")
            ? context.plugins().all(SdpSolver.class)
            : List.of(context.plugins().get(SdpSolver.class, options.text("solver")));
    others = others.stream().filter(other -> !other.id().equals(id())).toList();
    if (others.isEmpty()) {
      throw new InputException(
          "sketch-lift needs another solver for its sketches; put one on the class path or module"
              + " path");
    }
    return new Sketches(
        context,
        others,
        options.integer("size", 2),
        options.flag("weighted"),
        options.integer("rounds", 1));
  }
}
