package io.tvs.api.spi;

import java.util.List;

/** Proposes first partitions, from which selection starts. */
public interface Pilot extends Plugin {
  /** Returns candidates, its favourite first; none if it has nothing to offer on these data. */
  List<Candidate> propose(PilotRequest request);
}
