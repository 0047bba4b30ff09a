package io.tvs.core.run;

import io.tvs.api.ProgressListener;
import io.tvs.numerics.support.linear.Vectors;
import java.util.Arrays;
import java.util.List;

/** Passes each stage's progress on, and tells the listener what share of the whole fit that is. */
public final class OverallProgress implements ProgressListener {
  /**
   * The stages that begin a phase of the fit. Any other, a plug-in's too, belongs to the phase that
   * it is in.
   */
  private static final List<String> PHASES =
      List.of("preprocess", "cluster", "verdicts", "resamples", "markers");

  /** The usual shares of the time. Each resample takes as long as the clustering again. */
  private static final double PREPARING = 0.15;

  private static final double CLUSTERING = 0.55;
  private static final double ASSESSING = 0.2;
  private static final double DESCRIBING = 0.1;

  /** No phase is known to be over until the next begins. */
  private static final double NEARLY = 0.95;

  private final ProgressListener listener;
  private final double[] shares;
  private int phase;
  private double reached;

  public OverallProgress(ProgressListener listener, int resamples) {
    this.listener = listener;
    shares = new double[] {PREPARING, CLUSTERING, ASSESSING, resamples * CLUSTERING, DESCRIBING};
    Vectors.scale(shares, 1 / Vectors.sum(shares));
  }

  @Override
  public void onProgress(String stage, int done, int total) {
    listener.onProgress(stage, done, total);
    phase = Math.max(phase, PHASES.indexOf(stage));
    double within = Math.min(NEARLY, (double) done / Math.max(1, total));
    reached = Math.max(reached, Vectors.sum(Arrays.copyOf(shares, phase)) + within * shares[phase]);
    listener.onFraction(reached);
  }
}
