package io.tvs.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.tvs.io.source.ScratchFolder;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import picocli.CommandLine.Command;

/**
 * Runs commands in one warm JVM for the Python and R clients, until standard input ends or has an
 * empty line.
 *
 * <p>A request is a line of arguments, each in Base64, with spaces between them. Its reply is the
 * line {@code tvs-reply EXIT TEXT}, where the text is the command's standard error in Base64. The
 * first reply comes unasked, and names a folder for files that is deleted when the session ends.
 */
@Command(hidden = true, description = "Runs the commands of the Python and R clients.")
final class ServeCommand extends Subcommand {
  /** An interrupted command is given this long to stop writing into the folder. */
  private static final int SECONDS_TO_STOP = 2;

  @Override
  void run(PrintWriter out, PrintWriter err) throws IOException {
    BufferedReader requests = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    // A plug-in that prints or reads must not reach the client's pipes.
    System.setOut(System.err);
    System.setIn(InputStream.nullInputStream());
    // A client that kills this process deletes the folder with its parent, so that is our own too.
    ScratchFolder.temporary(
        own -> serve(Files.createDirectory(own.resolve("files")), requests, out));
  }

  /**
   * Commands run on another thread, so that the end of the input is seen at once and stops them.
   */
  private static Path serve(Path folder, BufferedReader requests, PrintWriter out)
      throws IOException {
    reply(out, 0, folder.toString());
    ExecutorService commands = Executors.newSingleThreadExecutor();
    try {
      requests
          .lines()
          .takeWhile(request -> !request.isEmpty())
          .forEach(request -> commands.execute(() -> answer(request, out)));
    } finally {
      commands.shutdownNow();
    }
    try {
      commands.awaitTermination(SECONDS_TO_STOP, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return folder;
  }

  private static void answer(String request, PrintWriter out) {
    StringWriter messages = new StringWriter();
    try {
      String[] arguments =
          Stream.of(request.split(" ", -1))
              .map(word -> new String(Base64.getDecoder().decode(word), UTF_8))
              .toArray(String[]::new);
      int exit =
          Main.run(arguments, new PrintWriter(Writer.nullWriter()), new PrintWriter(messages));
      reply(out, exit, messages.toString());
    } catch (RuntimeException | Error e) {
      // With no reply, the client would wait for ever.
      reply(out, 1, e.toString());
    }
  }

  private static void reply(PrintWriter out, int exit, String text) {
    out.print(
        "tvs-reply "
            + exit
            + " "
            + Base64.getEncoder().encodeToString(text.getBytes(UTF_8))
            + "\n");
    out.flush();
  }
}
