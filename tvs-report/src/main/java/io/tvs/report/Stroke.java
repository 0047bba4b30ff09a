package io.tvs.report;

/** An SVG path and its colour. */
record Stroke(String colour, String path) {}
