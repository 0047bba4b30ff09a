package io.tvs.core.prepare;

import io.tvs.api.Dataset;
import io.tvs.api.InputException;
import io.tvs.api.Setting;
import io.tvs.api.Settings;
import io.tvs.api.SparseMatrix;
import io.tvs.api.internal.Listing;
import io.tvs.numerics.support.rows.Nonzeros;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The words that enough documents use. */
final class Vocabulary {
  /** The paper's threshold. A word in one document links it to no other, so two is the least. */
  private static final double LEAST_SHARE = 0.01;

  /**
   * A word in this many documents links them, however many others there are. The topics of short
   * texts rest on such words.
   */
  private static final int ENOUGH = 5;

  private Vocabulary() {}

  /** Returns how many of some documents must use a word. */
  static double leastDocuments(int documents) {
    return Math.max(2, Math.min(ENOUGH, LEAST_SHARE * documents));
  }

  /**
   * Returns the counts of those words, in alphabetical order, with a note for documents left empty.
   */
  static Dataset trim(Dataset documents, Settings options) {
    SparseMatrix counts = Nonzeros.whole(documents.matrix());
    int[] users = new int[counts.columns()];
    for (int column : counts.indices()) {
      users[column]++;
    }
    double least =
        options.has(Setting.PRESET)
            ? Math.max(2, LEAST_SHARE * counts.rows())
            : leastDocuments(counts.rows());
    List<String> names = documents.featureNames();
    List<Integer> kept =
        IntStream.range(0, users.length)
            .filter(j -> users[j] >= least)
            .boxed()
            .sorted(Comparator.comparing(names::get))
            .toList();
    if (kept.isEmpty()) {
      throw new InputException(
          "the documents share no word: one must be in at least "
              + (int) Math.ceil(least)
              + " of them");
    }
    int[] places = new int[users.length];
    Arrays.fill(places, -1);
    for (int k = 0; k < kept.size(); k++) {
      places[kept.get(k)] = k;
    }
    SparseMatrix.Builder builder = new SparseMatrix.Builder();
    List<String> empty = new ArrayList<>();
    for (int i = 0; i < counts.rows(); i++) {
      boolean any = false;
      for (int e = counts.starts()[i]; e < counts.starts()[i + 1]; e++) {
        if (places[counts.indices()[e]] >= 0) {
          builder.add(i, places[counts.indices()[e]], counts.values()[e]);
          any = true;
        }
      }
      if (!any) {
        empty.add(documents.sampleIds().get(i));
      }
    }
    Dataset trimmed =
        documents.withFeatures(
            builder.build(counts.rows(), kept.size()), kept.stream().map(names::get).toList());
    return empty.isEmpty()
        ? trimmed
        : trimmed.withNote(
            "Documents that are empty, or have only rare words and stop words, so that their"
                + " clusters say nothing "
                + Listing.counted(empty)
                + ".");
  }
}
