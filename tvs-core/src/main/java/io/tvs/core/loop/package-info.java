/** The paper's loop of reward test, selector and solver, and the paper's two methods. */
@NullMarked
package io.tvs.core.loop;

import org.jspecify.annotations.NullMarked;
