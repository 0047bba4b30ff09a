import org.jspecify.annotations.NullMarked;

/** The tvs command. */
@NullMarked
module io.tvs.cli {
  requires info.picocli;
  requires io.tvs.core;
  requires io.tvs.io;
  requires io.tvs.model;
  requires io.tvs.numerics;
  requires io.tvs.report;

  opens io.tvs.cli to
      info.picocli;
}
