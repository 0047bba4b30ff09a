/** What every stage of a fit is given: the settings, the context and a stopwatch. */
@NullMarked
package io.tvs.core.run;

import org.jspecify.annotations.NullMarked;
