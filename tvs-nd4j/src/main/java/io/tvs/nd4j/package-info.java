/** Linear algebra on nd4j-native and its OpenBLAS. It works on the class path only. */
@NullMarked
package io.tvs.nd4j;

import org.jspecify.annotations.NullMarked;
