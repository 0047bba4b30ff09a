/** The judge, which scores the candidates of different pilots on one scale. */
@NullMarked
package io.tvs.core.judge;

import org.jspecify.annotations.NullMarked;
