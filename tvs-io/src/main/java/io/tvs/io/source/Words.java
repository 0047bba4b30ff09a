package io.tvs.io.source;

import io.tvs.api.DataMatrix;
import io.tvs.api.Dataset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** What column names tell about a table, and names made fit for messages and matching. */
public final class Words {
  private static final Pattern ID =
      Pattern.compile(
          "(?i)(.*[ _.-])?ids?|(sample|cell|patient|subject|customer|user|row|gene|probe|doc)["
              + " _.-]?(id|name|names)?|name|index|barcode|id_ref|unnamed: 0|\\.\\.\\.1");
  private static final Pattern FEATURE_HEADING =
      Pattern.compile("(?i)(gene|probe|transcript|protein|feature|ensembl|symbol|id_ref|otu).*");
  private static final Pattern GENE =
      Pattern.compile("ENS[A-Z]*[GT]\\d{6,}.*|.+_at|ILMN_\\d+|cg\\d{8}|ACTB|GAPDH|Actb|Gapdh");
  private static final Pattern SAMPLE =
      Pattern.compile(
          "(?i)GSM\\d+|[SE]RR\\d+|TCGA[-.].+|(.*_)?[ACGT]{12,}([-.]\\d+)?|(sample|cell|patient)["
              + " _.-]?\\d+");
  private static final int SHOWN_CHARS = 40;

  private Words() {}

  public static boolean isIdName(String name) {
    return ID.matcher(name).matches();
  }

  public static boolean isSummaryName(String name) {
    return name.matches("(?i)((grand )?totals?|sum|mean|average):?");
  }

  /** Returns whether the rows of a table seem to be features and its columns samples. */
  public static boolean looksTransposed(
      String corner, List<String> rowNames, List<String> columnNames) {
    return FEATURE_HEADING.matcher(corner).matches()
        || mostly(GENE, rowNames)
        || mostly(SAMPLE, columnNames);
  }

  public static String shorten(String text) {
    String line = text.replaceAll("\\p{Cntrl}", " ");
    return line.length() <= SHOWN_CHARS ? line : line.substring(0, SHOWN_CHARS) + "...";
  }

  /** Returns the first few names, for a message. */
  public static String some(List<String> names) {
    return names.stream().limit(8).map(Words::shorten).collect(Collectors.joining(", "))
        + (names.size() > 8 ? ", ..." : "");
  }

  /**
   * Returns a data set with these names: blanks are numbered, and repeated features get a suffix.
   */
  public static Dataset named(
      DataMatrix matrix, List<String> sampleIds, List<String> featureNames) {
    List<String> features = numbered(featureNames, "f");
    Set<String> taken = new HashSet<>(features);
    Map<String, Integer> suffixes = new HashMap<>();
    List<String> repeated = new ArrayList<>();
    for (int j = 0; taken.size() < features.size() && j < features.size(); j++) {
      String name = features.get(j);
      if (suffixes.putIfAbsent(name, 0) != null) {
        repeated.add(name);
        do {
          features.set(j, name + "." + suffixes.merge(name, 1, Integer::sum));
        } while (!taken.add(features.get(j)));
      }
    }
    List<String> samples = numbered(sampleIds, "s");
    Dataset data = Dataset.of(matrix, samples, features);
    if (!repeated.isEmpty()) {
      data =
          data.withWarning(
              "Repeated feature names were given the suffixes .1, .2 and so on: "
                  + some(repeated)
                  + ".");
    }
    Set<String> seen = new HashSet<>();
    List<String> twice = samples.stream().filter(id -> !seen.add(id)).distinct().toList();
    return twice.isEmpty()
        ? data
        : data.withWarning(
            "Some sample ids are used more than once: "
                + some(twice)
                + ". If that column holds classes, name it with --label-column.");
  }

  private static List<String> numbered(List<String> names, String prefix) {
    List<String> result = new ArrayList<>(names);
    for (int i = 0; i < result.size(); i++) {
      if (result.get(i).isEmpty()) {
        result.set(i, prefix + (i + 1));
      }
    }
    return result;
  }

  private static boolean mostly(Pattern pattern, List<String> names) {
    return 2 * names.stream().limit(50).filter(name -> pattern.matcher(name).matches()).count()
        > Math.min(50, names.size());
  }
}
