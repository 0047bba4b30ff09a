/** The boundary at which a plug-in's answer is checked, and its failure is named. */
@NullMarked
package io.tvs.core.plugin;

import org.jspecify.annotations.NullMarked;
