package io.tvs.core.describe;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.Gap;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class ArtefactsTest {
  @Test
  void aPathIsGivenFromOneEndAndABranchOnItsOwn() {
    assertTrue(
        Artefacts.continuum(
                List.of(new Gap(1, 3, 0), new Gap(1, 4, 0), new Gap(2, 3, 0), new Gap(3, 5, 0)), 0)
            .orElseThrow()
            .toString()
            .contains("order 2-3-1-4 and 3-5."));
    assertEquals(Optional.empty(), Artefacts.continuum(List.of(), 0));
  }
}
