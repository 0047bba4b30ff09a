/**
 * The interfaces that plug-ins implement. A provider is stateless and safe to share; what a run
 * must remember lives in a session that the provider opens, used by one thread at a time. No
 * plug-in changes what it is given. A later release may add components to a request, and keeps its
 * earlier constructors.
 */
package io.tvs.api.spi;
