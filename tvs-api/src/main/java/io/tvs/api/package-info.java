/**
 * Data, results and models. A later release may add components to a record here, and keeps its
 * earlier constructors. Results and models copy their arrays on the way in and out, so take an
 * array once, outside a loop. Matrices of data, and their moments, are shared.
 */
package io.tvs.api;
