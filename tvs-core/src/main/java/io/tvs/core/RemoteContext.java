package io.tvs.core;

import io.tvs.api.ProgressListener;
import io.tvs.api.Workers;
import io.tvs.api.spi.Context;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/** Opens a run's plug-ins, with its settings, on the machine that it is sent to. */
record RemoteContext(Map<String, String> settings) implements Supplier<Context> {
  @Override
  public Context get() {
    return Context.of(
        Wiring.of(Wiring.defaultLoader(), List.of(), List.of()).plugins(),
        settings,
        Workers.serial(),
        ProgressListener.NONE);
  }
}
