/** From a user's data to what a method clusters: checks, the scale, and samples set aside. */
@NullMarked
package io.tvs.core.prepare;

import org.jspecify.annotations.NullMarked;
