package io.tvs.isee;

import io.tvs.api.spi.Transform;
import io.tvs.tests.TransformContract;
import org.junit.jupiter.api.Nested;

/** Each provider against the contract of its SPI. */
class ContractsTest {
  @Nested
  class GlassoTransformContract extends TransformContract {
    @Override
    protected Transform create() {
      return new GlassoTransform();
    }
  }

  @Nested
  class IseeTransformContract extends TransformContract {
    @Override
    protected Transform create() {
      return new IseeTransform();
    }
  }
}
