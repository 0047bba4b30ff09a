package io.tvs.api.spi;

/** An option that a plug-in declares, with its default as a user would type it. */
public record Option(String name, String defaultValue, String description) {}
