package io.tvs.io.matrix;

import io.tvs.api.Dataset;
import io.tvs.api.InputException;
import io.tvs.api.Message;
import io.tvs.api.Setting;
import io.tvs.io.source.Limits;
import io.tvs.io.source.Lines;
import io.tvs.io.source.ReadRequest;
import io.tvs.io.source.Row;
import io.tvs.io.source.Words;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The format of LIBSVM and SVMlight: a label, then INDEX:VALUE for each cell that is not zero. */
public final class Libsvm {
  private static final Pattern START =
      Pattern.compile(
          "(?m)\\A(?:\\s*+(?:#.*+|[-+]?[\\d.]++[ \t]*+$)){0,50}\\s*+[-+]?[\\d.,]++[ "
              + "\t]++(?:qid:\\d++[ \t]++)?\\d++:[-+.\\d][-+.\\deE]*+(?:\\s|$)");

  private Libsvm() {}

  public static boolean starts(String head) {
    return head.indexOf(':') >= 0 && START.matcher(head).lookingAt();
  }

  /**
   * A feature is named f and its index as written, so files that count from 0 or from 1 both match
   * a model.
   */
  public static Dataset read(Lines lines, ReadRequest options) throws IOException {
    options.requireNoColumnNames("a libsvm file");
    if (options.transposed()) {
      throw new InputException(Message.of(Setting.TRANSPOSE, " does not apply to a libsvm file"));
    }
    List<String> labels = new ArrayList<>();
    Row words = new Row();
    Row pair = new Row();
    int first = 1;
    int last = 1;
    long entries = 0;
    try (SparseStore store = new SparseStore()) {
      while (lines.nextWords('#', words)) {
        int previous = -1;
        for (int w = 1; w < words.size() && !words.text(w).startsWith("#"); w++) {
          String word = words.text(w);
          int colon = word.indexOf(':');
          pair.reset(0);
          pair.add(word.substring(0, Math.max(0, colon)));
          pair.add(word.substring(colon + 1));
          double index = pair.number(0, false);
          if (index > previous
              && index < Limits.DIMENSION
              && index == (int) index
              && pair.number(1, false) != Row.NOT_A_NUMBER) {
            previous = (int) index;
            first = Math.min(first, previous);
            last = Math.max(last, previous);
            store.add(labels.size(), previous, pair.number(1, false));
            entries++;
          } else if (!word.startsWith("qid:")) {
            throw lines.refusal(
                "'"
                    + Words.shorten(word)
                    + "' is not INDEX:VALUE, with the indices in increasing order");
          }
        }
        if (words.text(0).contains(":")) {
          throw lines.refusal("the line has no label");
        }
        labels.add(words.text(0));
      }
      Limits.requireFilled(labels.size(), last, entries);
      int[] columns = IntStream.rangeClosed(first, last).toArray();
      Dataset data =
          Dataset.of(
                  Subset.of(
                      store.finish(labels.size(), last + 1),
                      IntStream.range(0, labels.size()).toArray(),
                      columns))
              .withFeatureNames(Arrays.stream(columns).mapToObj(j -> "f" + j).toList());
      return labels.stream().distinct().count() > 1 ? data.withKnownLabels(labels) : data;
    }
  }
}
