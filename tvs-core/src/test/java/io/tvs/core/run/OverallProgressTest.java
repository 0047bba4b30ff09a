package io.tvs.core.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import io.tvs.api.Dataset;
import io.tvs.api.ProgressListener;
import io.tvs.core.Fixtures;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class OverallProgressTest {
  @Test
  void theFractionRisesThroughAFitAndIsOneOnlyAtItsEnd() {
    List<Double> heard = new ArrayList<>();
    Map<String, Double> before = new HashMap<>();
    ProgressListener listener =
        new ProgressListener() {
          @Override
          public void onProgress(String stage, int done, int total) {
            before.put(stage, heard.isEmpty() ? 0 : heard.get(heard.size() - 1));
          }

          @Override
          public void onFraction(double fraction) {
            heard.add(fraction);
          }
        };
    Fixtures.builder()
        .resamples(4)
        .listener(listener)
        .build()
        .fit(Dataset.of(Fixtures.types(Fixtures.blocks(30, 30), 20, 4)));
    assertEquals(heard.stream().sorted().toList(), heard);
    assertEquals(heard.size() - 1, heard.indexOf(1.0));
    assertTrue(before.get("verdicts") < 0.25 && before.get("markers") > 0.9, before.toString());
  }
}
