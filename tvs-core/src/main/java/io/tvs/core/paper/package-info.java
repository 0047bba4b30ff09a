/**
 * What the paper prints: its loop and its two methods. It depends on no stage of the default
 * method.
 */
@NullMarked
package io.tvs.core.paper;

import org.jspecify.annotations.NullMarked;
