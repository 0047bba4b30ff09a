/** Sketch-and-lift. */
@NullMarked
package io.tvs.sketchlift;

import org.jspecify.annotations.NullMarked;
