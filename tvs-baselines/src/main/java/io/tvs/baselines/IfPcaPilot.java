package io.tvs.baselines;

import io.tvs.api.Preprocessing;
import io.tvs.api.spi.Candidate;
import io.tvs.api.spi.MethodRequest;
import io.tvs.api.spi.Pilot;
import io.tvs.api.spi.PilotRequest;
import java.util.List;

/**
 * IF-PCA as a pilot. It ignores scale, so it can see what the pilots that rank by variance miss.
 */
public final class IfPcaPilot implements Pilot {
  @Override
  public String id() {
    return "ifpca";
  }

  @Override
  public String description() {
    return "Spectral clustering of the features that look least Gaussian";
  }

  @Override
  public List<Candidate> propose(PilotRequest request) {
    return List.of(
        new Candidate(
            id(),
            new IfPca()
                .fit(
                    MethodRequest.of(
                        request.data(),
                        request.moments(),
                        Preprocessing.NONE,
                        request.clusters(),
                        request.seed(),
                        request.context()))
                .partition()));
  }
}
