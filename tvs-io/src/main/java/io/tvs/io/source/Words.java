package io.tvs.io.source;

import io.tvs.api.DataMatrix;
import io.tvs.api.Dataset;
import io.tvs.api.Message;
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
          "(.*[a-z])I[Dd]|(?i)(.*["
              + " _.-])?ids?|(sample|cell|patient|subject|customer|student|user|row|gene|probe|doc)["
              + " _.-]?(id|name|names)?|name|index|barcode|id_ref|unnamed: 0|\\.\\.\\.1");
  private static final Pattern FEATURE_HEADING =
      Pattern.compile(
          "(?i)#?(gene|probe|transcript|protein|feature|ensembl|symbol|id_ref|otu)(s|set)?(["
              + " _.-].*|id|name|symbol)?");
  private static final Pattern SUMMARY =
      Pattern.compile(
          "(?i)((grand |sub)?totals?|sum|mean|average|median|sd|sem|std|st\\.? ?dev|standard"
              + " deviation|variance):?");

  /** What a spreadsheet makes of gene names such as MARCH1, SEPT2 and DEC1. */
  private static final Pattern DATE =
      Pattern.compile(
          "(?i)\\d{1,2}[-/."
              + " ](mar|sept?|oct|dec|apr|nov|feb)|(mar|sep|oct|dec)-\\d\\d|\\d{4}-\\d\\d-\\d\\d|\\d{1,2}/\\d{1,2}/\\d{2,4}");

  private static final int SHOWN_CHARS = 40;

  private Words() {}

  public static boolean isIdName(String name) {
    // Wide tables have tens of thousands of names, and few end as an id's does.
    return !name.isEmpty()
        && "dDsSeEtTrRlLwWcCxXfF01".indexOf(name.charAt(name.length() - 1)) >= 0
        && ID.matcher(name).matches();
  }

  public static boolean isSummaryName(String name) {
    return name.length() <= "standard deviation:".length() && SUMMARY.matcher(name).matches();
  }

  /** Returns whether a column's heading says that it holds the names of features. */
  public static boolean namesFeatures(String heading) {
    return FEATURE_HEADING.matcher(heading).matches();
  }

  /** Returns the few names, among others that are not dates, that look like one. */
  public static List<String> dates(List<String> names) {
    List<String> dates =
        names.stream()
            .filter(
                name ->
                    !name.isEmpty()
                        && (Character.isDigit(name.charAt(0)) || name.indexOf('-') == 3)
                        && DATE.matcher(name).matches())
            .toList();
    return 2 * dates.size() < names.size() ? dates : List.of();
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
    Dataset data =
        featureNames.stream().allMatch(String::isEmpty)
            ? Dataset.of(matrix).withSampleIds(samples)
            : Dataset.of(matrix, samples, features);
    if (!repeated.isEmpty()) {
      data =
          data.withNote(
              "Repeated feature names were given the suffixes .1, .2 and so on: "
                  + some(repeated)
                  + ".");
    }
    Set<String> seen = new HashSet<>();
    List<String> twice = samples.stream().filter(id -> !seen.add(id)).distinct().toList();
    return twice.isEmpty()
        ? data
        : data.withNote(
            Message.of("Some sample ids are used more than once: " + some(twice) + "."));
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
}
