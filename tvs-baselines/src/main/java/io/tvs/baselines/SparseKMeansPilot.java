package io.tvs.baselines;

import io.tvs.api.spi.Candidate;
import io.tvs.api.spi.Pilot;
import io.tvs.api.spi.PilotRequest;
import java.util.List;

/** Sparse k-means as a pilot. */
public final class SparseKMeansPilot implements Pilot {
  @Override
  public String id() {
    return "skm";
  }

  @Override
  public String description() {
    return "Witten and Tibshirani's sparse k-means";
  }

  @Override
  public List<Candidate> propose(PilotRequest request) {
    return List.of(
        new Candidate(
            id(),
            new SparseKMeans()
                .tune(
                    Dense.of(request.data(), request.moments(), request.context()),
                    request.clusters(),
                    request.seed(),
                    request.context())
                .partition()));
  }
}
