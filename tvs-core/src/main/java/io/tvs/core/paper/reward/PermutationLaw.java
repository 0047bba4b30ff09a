package io.tvs.core.paper.reward;

import io.tvs.api.FloatMatrix;

/** The law of Λ = √Σₖ nₖ(mₖ − m)² when the labels of one partition are shuffled. */
interface PermutationLaw {
  /** Returns P(Λ* ≥ Λ − margin) for each row of centred values. */
  double[] pValues(FloatMatrix features, double margin);
}
