/** Documents and their words. */
@NullMarked
package io.tvs.io.text;

import org.jspecify.annotations.NullMarked;
