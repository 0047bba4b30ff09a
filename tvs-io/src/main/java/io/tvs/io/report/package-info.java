/** The HTML report and its charts. */
@NullMarked
package io.tvs.io.report;

import org.jspecify.annotations.NullMarked;
