/** Two reward tests for tvs. It exports nothing. */
module example.rank {
  requires io.tvs.api;

  provides io.tvs.api.spi.RewardTest with
      example.rank.RankTest,
      example.rank.CountTest;
}
