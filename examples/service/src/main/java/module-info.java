/** A service that only predicts. It needs no solver, no Guice and no file reader. */
module example.service {
  requires io.tvs.model;
  requires jdk.httpserver;
}
