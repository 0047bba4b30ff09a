package io.tvs.cli;

import io.tvs.api.Setting;
import io.tvs.api.Settings;
import io.tvs.api.Wording;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A command, with the streams that it writes to. */
abstract class Subcommand implements Callable<Integer> {
  @Spec CommandSpec spec = CommandSpec.create();

  /** Returns the options that this command has flags for, beside its own. */
  List<Setting> flags() {
    return List.of();
  }

  /** Returns the values of those flags. */
  final Settings given() {
    return Flags.given(flags(), spec);
  }

  /** Returns the terms in which this command's errors name settings. */
  Wording wording() {
    return FlagWording.INSTANCE;
  }

  /** Results go to {@code out}; progress and warnings to {@code err}. */
  abstract void run(PrintWriter out, PrintWriter err) throws IOException;

  @Override
  public final Integer call() throws IOException, InterruptedException {
    Startup.await();
    run(spec.commandLine().getOut(), spec.commandLine().getErr());
    return 0;
  }
}
