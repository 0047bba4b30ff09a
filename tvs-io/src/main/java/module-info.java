import org.jspecify.annotations.NullMarked;

/** Readers of data files, and writers of results and models. */
@NullMarked
module io.tvs.io {
  requires transitive io.tvs.api;
  requires ch.randelshofer.fastdoubleparser;
  requires de.siegmar.fastcsv;
  requires tools.jackson.core;

  exports io.tvs.io;
}
