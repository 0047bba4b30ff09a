/**
 * What is found of a new data set as a whole: its scale, its absent features and its unfamiliar
 * groups.
 */
@NullMarked
package io.tvs.model.transfer;

import org.jspecify.annotations.NullMarked;
