/** Calls a solver on behalf of another plug-in. */
@NullMarked
package io.tvs.numerics.support.solver;

import org.jspecify.annotations.NullMarked;
