package io.tvs.io.result;

import io.tvs.api.Association;
import io.tvs.api.Profile;
import java.io.IOException;
import java.io.Writer;
import java.util.List;

/** Writes profiles.csv and associations.csv. */
public final class ProfileFiles {
  private ProfileFiles() {}

  public static void writeProfiles(List<Profile> profiles, int clusters, Writer file)
      throws IOException {
    CsvText.write(
        file,
        List.of("cluster", "variable", "level", "value", "overall"),
        clusters * profiles.size(),
        line -> {
          int cluster = line / profiles.size();
          Profile profile = profiles.get(line % profiles.size());
          return List.of(
              cluster + 1,
              profile.variable(),
              profile.level(),
              Cells.of(profile.values().get(cluster)),
              Cells.of(profile.overall()));
        });
  }

  public static void writeAssociations(List<Association> tests, Writer file) throws IOException {
    CsvText.write(
        file,
        List.of("variable", "test", "effect_size", "p_value", "p_adjusted", "missing"),
        tests.size(),
        line -> {
          Association test = tests.get(line);
          return List.of(
              test.variable(),
              test.test(),
              (float) test.effectSize(),
              test.pValue(),
              test.adjustedP(),
              test.missing());
        });
  }
}
