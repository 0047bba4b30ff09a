/** The recursion that splits each group, and the cut that makes one flat model of the tree. */
@NullMarked
package io.tvs.core.tree;

import org.jspecify.annotations.NullMarked;
