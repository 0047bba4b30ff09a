package io.tvs.core;

import io.tvs.api.InputException;
import io.tvs.api.Setting;
import io.tvs.api.Settings;
import io.tvs.api.spi.ClusteringMethod;
import io.tvs.api.spi.PluginException;
import io.tvs.core.auto.AutoMethod;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The method of a run, and the ids and options of its other plug-ins.
 *
 * @param settings the user's over the preset's, those over the defaults that modules bind, and
 *     those over the method's
 * @param named the keys that the user gave
 */
record PluginChoice(ClusteringMethod method, Map<String, String> settings, Set<String> named) {
  /** The option that names each kind of plug-in. */
  static final Map<String, Setting> KINDS =
      Map.of(
          "method",
          Setting.METHOD,
          "pilot",
          Setting.PILOT,
          "transform",
          Setting.COVARIANCE,
          "reward",
          Setting.REWARD,
          "selector",
          Setting.SELECTOR,
          "solver",
          Setting.SOLVER,
          "backend",
          Setting.BACKEND);

  static PluginChoice of(Settings given, boolean hasPrecision, Wiring wiring) {
    Map<String, String> chosen = new HashMap<>(wiring.defaults());
    given.text(Setting.PRESET).map(Presets::named).ifPresent(chosen::putAll);
    Map<String, String> named = ofUser(given, hasPrecision);
    chosen.putAll(named);
    ClusteringMethod method =
        wiring.plugins().get(ClusteringMethod.class, chosen.getOrDefault("method", AutoMethod.ID));
    for (Setting own : List.of(Setting.ROUNDS, Setting.EPSILON)) {
      if (given.has(own)) {
        if (method.options().stream().noneMatch(option -> option.name().equals(own.id()))) {
          throw new InputException("the method '" + method.id() + "' takes no " + own.id());
        }
        named.put(method.id() + "." + own.id(), String.join(",", given.texts(own)));
      }
    }
    chosen.putAll(named);
    PluginException.call(method, method::defaults).forEach(chosen::putIfAbsent);
    return new PluginChoice(method, Map.copyOf(chosen), Set.copyOf(named.keySet()));
  }

  private static Map<String, String> ofUser(Settings given, boolean hasPrecision) {
    Map<String, String> chosen = new HashMap<>();
    given.texts(Setting.SET).stream()
        .map(pair -> pair.split("=", 2))
        .forEach(pair -> chosen.put(pair[0], pair[1]));
    KINDS.forEach((kind, setting) -> given.text(setting).ifPresent(id -> chosen.put(kind, id)));
    chosen.remove("solver", "auto");
    if (hasPrecision
        && !chosen.computeIfAbsent("transform", key -> "precision").equals("precision")) {
      throw new InputException(
          "give either a precision matrix or the covariance '"
              + chosen.get("transform")
              + "', not both");
    }
    return chosen;
  }
}
