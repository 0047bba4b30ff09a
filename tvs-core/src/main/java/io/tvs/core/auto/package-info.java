/** The default method as a plug-in. Its options are read here and nowhere else. */
@NullMarked
package io.tvs.core.auto;

import org.jspecify.annotations.NullMarked;
