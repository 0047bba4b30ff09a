/** A program that uses tvs. It names no solver: the one on the path is found. */
module example.library {
  requires io.tvs.core;
  requires io.tvs.io;
}
