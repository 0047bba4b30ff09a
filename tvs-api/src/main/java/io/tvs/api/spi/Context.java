package io.tvs.api.spi;

import io.tvs.api.InputException;
import io.tvs.api.Message;
import io.tvs.api.ProgressListener;
import io.tvs.api.Setting;
import io.tvs.api.Wording;
import io.tvs.api.Workers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;

/**
 * What one run offers its plug-ins: threads, linear algebra, settings and each other. Thread-safe.
 */
public final class Context {
  private final Plugins plugins;
  private final Map<String, String> given;
  private final Workers workers;
  private final ProgressListener listener;
  private final Map<String, String> used = new ConcurrentHashMap<>();
  private final Set<Message> warnings = ConcurrentHashMap.newKeySet();
  private final Set<Message> notes = ConcurrentHashMap.newKeySet();
  private final LinearAlgebra.Kernels kernels;

  private Context(
      Plugins plugins, Map<String, String> given, Workers workers, ProgressListener listener) {
    this.plugins = plugins;
    this.given = Map.copyOf(given);
    this.workers = workers;
    this.listener = listener;
    new TreeMap<>(given).forEach(this::requireKnown);
    this.kernels = backend().open();
  }

  /**
   * Returns a context. A key of {@code settings} is either a {@linkplain Plugins#kindName kind},
   * whose value is an id, or {@code ID.OPTION}. Any other key is an {@link InputException}.
   */
  public static Context of(
      Plugins plugins, Map<String, String> settings, Workers workers, ProgressListener listener) {
    return new Context(plugins, settings, workers, listener);
  }

  public Plugins plugins() {
    return plugins;
  }

  public Workers workers() {
    return workers;
  }

  /**
   * Returns the backend that the user named, or else the first that is preferred, or else "java".
   */
  public LinearAlgebra backend() {
    return choose(
        LinearAlgebra.class,
        plugins.all(LinearAlgebra.class).stream()
            .filter(LinearAlgebra::isPreferred)
            .map(Plugin::id)
            .findFirst()
            .orElse("java"));
  }

  public LinearAlgebra.Kernels kernels() {
    return kernels;
  }

  /** Returns a plug-in's options: the user's values over its declared defaults. */
  public Options options(Plugin plugin) {
    Map<String, String> values = new HashMap<>();
    for (Option option : plugin.options()) {
      String key = plugin.id() + "." + option.name();
      String value = given.getOrDefault(key, option.defaultValue());
      values.put(option.name(), value);
      used.put(key, value);
    }
    return new Options(plugin.id(), values);
  }

  /** Returns the plug-in of this kind that the user named, if there is one. */
  public <P extends Plugin> Optional<P> chosen(Class<P> kind) {
    return Optional.ofNullable(given.get(Plugins.kindName(kind))).map(id -> choose(kind, id));
  }

  /**
   * Returns the plug-in of this kind that the user named, or else the one with {@code defaultId}.
   */
  public <P extends Plugin> P choose(Class<P> kind, String defaultId) {
    String name = Plugins.kindName(kind);
    P plugin = plugins.get(kind, given.getOrDefault(name, defaultId));
    used.put(name, plugin.id());
    return plugin;
  }

  /**
   * Returns the solver that the user named, or else the one present that suits {@code size} best.
   *
   * @throws InputException if that solver, or every solver, refuses the size
   */
  public SdpSolver solver(ProblemSize size) {
    return bestSolver(
        size, chosen(SdpSolver.class).map(List::of).orElseGet(() -> plugins.all(SdpSolver.class)));
  }

  /**
   * Returns the best suited of {@code solvers}, or throws {@link InputException} with their
   * refusals. A tie goes to the first, with a note.
   */
  public SdpSolver bestSolver(ProblemSize size, List<SdpSolver> solvers) {
    List<SdpSolver> best = new ArrayList<>();
    int bestRank = 0;
    List<String> refusals = new ArrayList<>();
    for (SdpSolver solver : solvers) {
      Suitability suitability = PluginException.call(solver, () -> solver.assess(size));
      if (suitability.rank() > bestRank) {
        best.clear();
        bestRank = suitability.rank();
      }
      if (suitability.rank() == bestRank) {
        best.add(solver);
      }
      refusals.add(solver.id() + ": " + suitability.reason());
    }
    if (bestRank == 0) {
      throw new InputException(
          solvers.isEmpty()
              ? "no solver is present; put one on the class path or module path"
              : "too large a problem for the solver (" + String.join("; ", refusals) + ")");
    }
    if (best.size() > 1) {
      note(
          Message.of(
              "The solvers "
                  + String.join(" and ", best.stream().map(Plugin::id).toList())
                  + " claim the same rank, and the first ran. Choose with ",
              Setting.SOLVER,
              "."));
    }
    return best.get(0);
  }

  /**
   * Warns that the answer is weak. Repeats are kept once. The report leaves out what follows a
   * colon, so put any names of samples there.
   */
  public void warn(String message) {
    warn(Message.of(message));
  }

  /** As {@link #warn(String)}, for a warning that names settings. */
  public void warn(Message message) {
    warnings.add(message);
  }

  /** As {@link #warn(String)}, for something that was done as a matter of course. */
  public void note(Object... pieces) {
    notes.add(Message.of(pieces));
  }

  /** Returns the notes so far, sorted. */
  public List<String> notes(Wording wording) {
    return notes.stream().map(note -> note.in(wording)).distinct().sorted().toList();
  }

  /** Tells the listener how far a stage has come. */
  public void progress(String stage, int done, int total) {
    synchronized (used) {
      listener.onProgress(stage, done, total);
    }
  }

  /** Returns the warnings so far, sorted, since threads raise them in any order. */
  public List<String> warnings(Wording wording) {
    return warnings.stream().map(warning -> warning.in(wording)).distinct().sorted().toList();
  }

  /** Returns every setting read so far, defaults included, sorted by key. */
  public Map<String, String> settings() {
    return new TreeMap<>(used);
  }

  private void requireKnown(String key, String value) {
    List<String> declared = new ArrayList<>();
    for (Class<? extends Plugin> kind : Plugins.KINDS) {
      if (key.equals(Plugins.kindName(kind))) {
        plugins.get(kind, value);
        return;
      }
      for (Plugin plugin : plugins.all(kind)) {
        plugin.options().forEach(option -> declared.add(plugin.id() + "." + option.name()));
      }
    }
    if (!declared.contains(key)) {
      String owner = key.substring(0, key.indexOf('.') + 1);
      List<String> near = declared.stream().filter(name -> name.startsWith(owner)).toList();
      throw new InputException(
          "unknown option '"
              + key
              + "'; present: "
              + String.join(", ", near.isEmpty() ? declared : near));
    }
  }
}
