/** Saves and opens models. */
@NullMarked
package io.tvs.model;

import org.jspecify.annotations.NullMarked;
