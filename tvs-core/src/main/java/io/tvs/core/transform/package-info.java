/** Transforms, which make signal stand out from correlated noise. */
@NullMarked
package io.tvs.core.transform;

import org.jspecify.annotations.NullMarked;
