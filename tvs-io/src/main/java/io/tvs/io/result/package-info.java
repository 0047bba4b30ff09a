/** The JSON of results and models. */
@NullMarked
package io.tvs.io.result;

import org.jspecify.annotations.NullMarked;
