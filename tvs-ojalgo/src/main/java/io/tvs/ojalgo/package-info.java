/** Products and eigendecompositions by ojAlgo. */
@NullMarked
package io.tvs.ojalgo;

import org.jspecify.annotations.NullMarked;
