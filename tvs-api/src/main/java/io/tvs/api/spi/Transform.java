package io.tvs.api.spi;

import io.tvs.api.Partition;

/** Maps the data so that the features that separate clusters stand out from correlated noise. */
public interface Transform extends Plugin {
  Session open(TransformRequest request);

  /** The estimates of one run. */
  interface Session {
    /** Returns the transformed data when no partition is known. Pilots start from it. */
    Representation initial();

    /** Returns the transformed data given a partition. The default ignores the partition. */
    default Representation given(Partition partition) {
      return initial();
    }
  }
}
