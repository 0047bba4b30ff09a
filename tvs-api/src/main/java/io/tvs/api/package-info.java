/**
 * Data, results and models. A later release may add components to a record here, and keeps its
 * earlier constructors. Arrays in records are shared, not copied: do not change them.
 */
package io.tvs.api;
