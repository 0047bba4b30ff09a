package example.rank;

import io.tvs.api.spi.RewardTest;
import io.tvs.tests.RewardTestContract;

class CountContractTest extends RewardTestContract {
  @Override
  protected RewardTest create() {
    return new CountTest();
  }
}
