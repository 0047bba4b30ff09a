package example.service;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import io.tvs.api.Model;
import io.tvs.api.Prediction;
import io.tvs.api.Predictor;
import io.tvs.model.ModelFile;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;

/**
 * Serves a model.json on a port of this machine. {@code /features} lists the features that it
 * reads, one a line. {@code /predict} takes their values, with commas between them, and answers
 * with the cluster, the confidence and the flag.
 */
public final class Main {
  private Main() {}

  public static void main(String[] args) throws IOException {
    Model model = ModelFile.read(Path.of(args[0]));
    Predictor predictor = model.predictor(model.features());
    HttpServer server =
        HttpServer.create(
            new InetSocketAddress(InetAddress.getLoopbackAddress(), Integer.parseInt(args[1])), 0);
    server.createContext(
        "/features", call -> reply(call, 200, String.join("\n", model.features())));
    server.createContext("/predict", call -> predict(predictor, call));
    server.start();
    System.out.println("listening on port " + server.getAddress().getPort());
  }

  private static void predict(Predictor predictor, HttpExchange call) throws IOException {
    String values = new String(call.getRequestBody().readAllBytes(), StandardCharsets.UTF_8);
    try {
      Prediction one =
          predictor.predict(
              Arrays.stream(values.split(",", -1)).mapToDouble(Double::parseDouble).toArray());
      reply(
          call,
          200,
          one.labels()[0] + "," + (float) one.confidence()[0] + "," + one.flags().get(0).id());
    } catch (IllegalArgumentException e) {
      // Both a value that is no number and the model's InputException come here.
      reply(call, 400, e.getMessage());
    }
  }

  private static void reply(HttpExchange call, int status, String text) throws IOException {
    byte[] body = (text + "\n").getBytes(StandardCharsets.UTF_8);
    try (call) {
      call.getResponseHeaders().set("Content-Type", "text/plain; charset=utf-8");
      call.sendResponseHeaders(status, body.length);
      call.getResponseBody().write(body);
    }
  }
}
