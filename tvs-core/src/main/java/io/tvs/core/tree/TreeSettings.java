package io.tvs.core.tree;

import io.tvs.core.choose.Preference;
import io.tvs.core.propose.Pilots;

/**
 * The settings of every split of a tree.
 *
 * @param rounds of the loop; with none, the whole shortlist is selected
 * @param epsilon the selector's
 * @param tolerance of the solve that ends the loop
 * @param mixture whether the boundaries between the solver's clusters allow for unequal sizes
 */
public record TreeSettings(
    Pilots pilots,
    Preference preference,
    int rounds,
    double epsilon,
    double tolerance,
    boolean mixture) {}
