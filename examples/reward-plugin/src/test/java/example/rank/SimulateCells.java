package example.rank;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Writes ten tables of Poisson counts for the README: two types of cell, whose depths vary more
 * than they do.
 */
final class SimulateCells {
  private static final int CELLS = 300;
  private static final int GENES = 1000;
  private static final int MARKERS = 40;

  private SimulateCells() {}

  public static void main(String[] args) throws IOException {
    Path folder = Files.createDirectories(Path.of(args[0]));
    for (int draw = 0; draw < 10; draw++) {
      Random random = new Random(draw);
      double[] means =
          IntStream.range(0, GENES)
              .mapToDouble(j -> j < MARKERS ? 0.6 : 0.3 * Math.exp(random.nextGaussian()))
              .toArray();
      List<String> lines = new ArrayList<>();
      lines.add(
          IntStream.range(0, GENES)
              .mapToObj(j -> ",g" + j)
              .collect(Collectors.joining("", "type", "")));
      for (int i = 0; i < CELLS; i++) {
        double depth = Math.exp(random.nextGaussian());
        StringBuilder line = new StringBuilder(i % 2 == 0 ? "a" : "b");
        for (int j = 0; j < GENES; j++) {
          line.append(',')
              .append(
                  poisson(depth * means[j] * (j < MARKERS && j % 2 == i % 2 ? 3.5 : 1), random));
        }
        lines.add(line.toString());
      }
      Files.write(folder.resolve(draw + ".csv"), lines);
    }
  }

  /** Counts the arrivals of a Poisson process. */
  private static int poisson(double mean, Random random) {
    int count = 0;
    for (double time = random.nextExponential(); time < mean; time += random.nextExponential()) {
      count++;
    }
    return count;
  }
}
