package io.tvs.core.paper.select;

import io.tvs.api.spi.Context;

/** A selector whose published form starts from a pilot of its own, on untransformed data. */
public interface StatesPilot {
  /** Returns the id of the pilot to use if the user names none. */
  String pilot(Context context);
}
