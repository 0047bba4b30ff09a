import org.jspecify.annotations.NullMarked;

/** Applies, saves and opens a model. A program that only predicts needs no other part of tvs. */
@NullMarked
@SuppressWarnings("module") // The modules named below are built after this one.
module io.tvs.model {
  requires transitive io.tvs.api;
  requires io.tvs.numerics;
  requires tools.jackson.core;

  exports io.tvs.model;
  exports io.tvs.model.fitted to
      io.tvs.core;
  exports io.tvs.model.json to
      io.tvs.io;
  exports io.tvs.model.parts to
      io.tvs.core;
  exports io.tvs.model.prepare to
      io.tvs.core,
      io.tvs.io;
  exports io.tvs.model.transfer to
      io.tvs.core;
}
