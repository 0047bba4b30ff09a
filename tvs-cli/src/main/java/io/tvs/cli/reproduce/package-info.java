/** The paper's simulations, and the running of them. */
@NullMarked
package io.tvs.cli.reproduce;

import org.jspecify.annotations.NullMarked;
