package io.tvs.core.propose;

import io.tvs.api.Matrix;
import io.tvs.api.spi.Candidate;
import io.tvs.api.spi.Pilot;
import io.tvs.api.spi.PilotRequest;
import io.tvs.numerics.KMeans;
import io.tvs.numerics.support.components.PrincipalComponents;
import java.util.List;

/** Spectral clustering: k-means on the K − 1 leading principal components. */
public final class SpectralPilot implements Pilot {
  @Override
  public String id() {
    return "spectral";
  }

  @Override
  public String description() {
    return "k-means on the leading principal components";
  }

  @Override
  public List<Candidate> propose(PilotRequest request) {
    Matrix scores =
        PrincipalComponents.scores(
            request.data(),
            request.moments(),
            request.clusters() - 1,
            request.context(),
            request.seed());
    return List.of(
        new Candidate(id(), KMeans.fit(scores, request.clusters(), KMeans.STARTS, request.seed())));
  }
}
