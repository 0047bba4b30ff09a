import org.jspecify.annotations.NullMarked;

/** A result as one HTML page, and in phrases for a terminal. */
@NullMarked
@SuppressWarnings("module") // The modules that it serves are built after it.
module io.tvs.report {
  requires transitive io.tvs.api;
  requires io.tvs.numerics;
  requires com.samskivert.jmustache;

  exports io.tvs.report to
      io.tvs.cli,
      io.tvs.io;
  exports io.tvs.report.text to
      io.tvs.cli;

  opens io.tvs.report to
      com.samskivert.jmustache;
}
