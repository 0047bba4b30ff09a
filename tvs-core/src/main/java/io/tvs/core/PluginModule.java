package io.tvs.core;

import com.google.inject.Module;

/**
 * Guice bindings that a plug-in jar brings, found by ServiceLoader. They override the bindings of
 * discovered plug-ins, and a program's own modules override them in turn.
 */
public interface PluginModule extends Module {}
