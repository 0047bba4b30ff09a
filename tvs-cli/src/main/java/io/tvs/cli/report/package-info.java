/** The HTML report and its charts. */
@NullMarked
package io.tvs.cli.report;

import org.jspecify.annotations.NullMarked;
