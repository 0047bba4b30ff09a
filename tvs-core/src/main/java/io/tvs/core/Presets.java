package io.tvs.core;

import java.util.Map;

/** The settings that the paper prints. */
final class Presets {
  private Presets() {}

  static Map<String, String> named(String name) {
    return switch (name) {
      case "paper" -> of("300", "0.3,0.4,0.5,0.6,0.7,0.8,0.9", "0.5", "1");
      case "paper-text" -> of("2000", "0.3,0.4,0.5", "0.3", "5");
      default -> throw new IllegalArgumentException(name);
    };
  }

  private static Map<String, String> of(
      String rounds, String epsilon, String level, String corrupted) {
    return Map.of(
        "method",
        "tvs",
        "tvs.rounds",
        rounds,
        "tvs.epsilon",
        epsilon,
        "thompson.level",
        level,
        "robust-mmd.corrupted",
        corrupted,
        "greedy.rounds",
        "100",
        "greedy.patience",
        "10",
        "greedy.fdr",
        "0.4",
        "greedy.guard",
        "false",
        "tvs.guard",
        "false");
  }
}
