package example.rank;

import io.tvs.api.spi.RewardTest;
import io.tvs.tests.RewardTestContract;

class RankContractTest extends RewardTestContract {
  @Override
  protected RewardTest create() {
    return new RankTest();
  }
}
