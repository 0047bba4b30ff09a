package io.tvs.api;

/**
 * One thread's images of sparse rows under a {@link Projection}. Each starts from the image of
 * zeros, so that only its stored cells cost time.
 */
final class SparseImage {
  private final int[] places;
  private final double[][] mixing;
  private final double[] start;
  private final Step step;
  private final double[] image;
  private final int[] inputs;
  private final double[] steps;

  /** How far a value lies from zero, once an input's scale and limit are applied to both. */
  interface Step {
    double of(int input, double value);
  }

  /** {@code places} holds each column's input, or −1, and {@code mixing} each input's weights. */
  SparseImage(int[] places, double[][] mixing, double[] start, Step step) {
    this.places = places;
    this.mixing = mixing;
    this.start = start;
    this.step = step;
    image = new double[start.length];
    inputs = new int[mixing.length + 1];
    steps = new double[inputs.length];
  }

  /** Returns a row's image, in an array that the next call overwrites. */
  double[] of(int[] columns, double[] values, int count) {
    int kept = keepInputs(columns, values, count);
    for (int e = 0; e < kept; e++) {
      steps[e] = step.of(inputs[e], steps[e]);
    }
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
