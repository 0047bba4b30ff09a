/** Transforms, which make signal stand out from correlated noise. */
@NullMarked
package io.tvs.core.paper.transform;

import org.jspecify.annotations.NullMarked;
