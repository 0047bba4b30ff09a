package io.tvs.api;

/**
 * One thread's images of sparse rows under a {@link Projection}. Each starts from the image of
 * zeros, so that only its stored cells cost time.
 */
final class SparseImage {
  private final int[] places;
  private final double[][] mixing;
  private final double[] start;
  private final double[] terms;
  private final double[] image;
  private final int[] inputs;
  private final double[] steps;

  /**
   * {@code places} holds each column's input, or −1, and {@code mixing} each input's weights.
   * {@code terms} has four numbers for each input, side by side to share a cache line: its origin,
   * scale and limit, and what those make of zero.
   */
  SparseImage(int[] places, double[][] mixing, double[] start, double[] terms) {
    this.places = places;
    this.mixing = mixing;
    this.start = start;
    this.terms = terms;
    image = new double[start.length];
    inputs = new int[mixing.length + 1];
    steps = new double[inputs.length];
  }

  /** Returns a row's image, in an array that the next call overwrites. */
  double[] of(int[] columns, double[] values, int count) {
    int kept = keepInputs(columns, values, count);
    scale(kept);
    System.arraycopy(start, 0, image, 0, image.length);
    int e = 0;
    for (; e + 3 < kept; e += 4) {
      addFour(e);
    }
    for (; e < kept; e++) {
      RowPasses.add(mixing[inputs[e]], steps[e], image);
    }
    return image;
  }

  /** Whether a cell is an input cannot be predicted, so this has no branch on it. */
  private int keepInputs(int[] columns, double[] values, int count) {
    int kept = 0;
    for (int e = 0; e < count; e++) {
      int input = places[columns[e]];
      inputs[kept] = input;
      steps[kept] = values[e];
      kept += ~input >>> (Integer.SIZE - 1);
    }
    return kept;
  }

  /**
   * Replaces each value by how far it lies from zero, once its scale and limit are applied to both.
   */
  private void scale(int kept) {
    for (int e = 0; e < kept; e++) {
      int at = 4 * inputs[e];
      steps[e] =
          Projection.clipped(steps[e], terms[at], terms[at + 1], terms[at + 2]) - terms[at + 3];
    }
  }

  /** An image is short, so starting its loop costs as much as running it. */
  private void addFour(int e) {
    double[] first = mixing[inputs[e]];
    double[] second = mixing[inputs[e + 1]];
    double[] third = mixing[inputs[e + 2]];
    double[] fourth = mixing[inputs[e + 3]];
    double a = steps[e];
    double b = steps[e + 1];
    double c = steps[e + 2];
    double d = steps[e + 3];
    for (int j = 0; j < image.length; j++) {
      image[j] = image[j] + a * first[j] + b * second[j] + c * third[j] + d * fourth[j];
    }
  }
}
