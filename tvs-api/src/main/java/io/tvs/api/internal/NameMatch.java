package io.tvs.api.internal;

import java.text.Normalizer;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Where the features that a model wants lie among those of some data. */
public final class NameMatch {
  private static final int SHOWN = 20;

  /** Enough of each side to show how it is spelt. */
  private static final int EXAMPLES = 5;

  private final List<String> wanted;
  private final List<String> present;
  private final int[] columns;

  public NameMatch(List<String> wanted, List<String> present) {
    this.wanted = wanted;
    this.present = present;
    if (wanted.equals(present)) {
      columns = IntStream.range(0, wanted.size()).toArray();
    } else {
      Map<String, Integer> byName = new HashMap<>();
      present.forEach(name -> byName.put(name, byName.size()));
      columns = wanted.stream().mapToInt(name -> byName.getOrDefault(name, -1)).toArray();
    }
  }

  /** Returns the data's column for a wanted feature, or −1. */
  public int column(int feature) {
    return columns[feature];
  }

  /** Returns the wanted features that the data have, in the order of the data's columns. */
  public int[] found() {
    return IntStream.range(0, columns.length)
        .filter(f -> columns[f] >= 0)
        .boxed()
        .sorted(Comparator.comparingInt(f -> columns[f]))
        .mapToInt(f -> f)
        .toArray();
  }

  public List<String> absent() {
    return IntStream.range(0, columns.length)
        .filter(f -> columns[f] < 0)
        .mapToObj(wanted::get)
        .toList();
  }

  /**
   * Returns a phrase that starts with "lack" and names what is absent. If the data have little of
   * what is wanted, it shows their own names too, and says whether their samples have the wanted
   * ones. The phrase is in pieces, of which {@code transpose} may be one.
   */
  public Object[] shortfall(List<String> sampleIds, Object transpose) {
    List<String> absent = absent();
    int found = wanted.size() - absent.size();
    boolean turned =
        new NameMatch(wanted, sampleIds.stream().distinct().toList()).found().length
            > Math.max(found, 1);
    String phrase =
        (found == 0
                ? "lack all "
                    + wanted.size()
                    + " features that the model reads. The model has "
                    + some(wanted, EXAMPLES)
                    + ", and the data have "
                    + some(present, EXAMPLES)
                : "lack "
                    + absent.size()
                    + " of the "
                    + wanted.size()
                    + " features that the model reads: "
                    + some(absent))
            + respelt(absent);
    return turned
        ? new Object[] {phrase, " (the samples have those names, so give ", transpose, ")"}
        : new Object[] {phrase};
  }

  /** R turns HLA-A into HLA.A and 7SK into X7SK, and systems differ in how they store an accent. */
  private String respelt(List<String> absent) {
    Pattern ignored = Pattern.compile("^x(?=\\d)|[^\\p{L}\\d]");
    UnaryOperator<String> bare =
        name ->
            ignored
                .matcher(Normalizer.normalize(name, Normalizer.Form.NFKD).toLowerCase(Locale.ROOT))
                .replaceAll("");
    Map<String, String> spelt = new HashMap<>();
    present.forEach(name -> spelt.put(bare.apply(name), name));
    List<String> near =
        absent.stream()
            .filter(name -> spelt.containsKey(bare.apply(name)))
            .map(name -> "'" + spelt.get(bare.apply(name)) + "' for '" + name + "'")
            .toList();
    return near.isEmpty() ? "" : " (they have " + some(near) + ")";
  }

  /** Returns the first few of some names, for a message. */
  public static String some(List<String> names) {
    return some(names, SHOWN);
  }

  private static String some(List<String> names, int most) {
    return String.join(", ", names.subList(0, Math.min(most, names.size())))
        + (names.size() > most ? ", ..." : "");
  }
}
