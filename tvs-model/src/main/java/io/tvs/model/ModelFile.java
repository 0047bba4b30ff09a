package io.tvs.model;

import io.tvs.api.InputException;
import io.tvs.api.Model;
import io.tvs.model.fitted.FittedModel;
import io.tvs.model.format.ModelReader;
import io.tvs.model.format.ModelWriter;
import io.tvs.model.json.Json;
import io.tvs.model.json.JsonValue;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Saves and opens model.json, whose format docs/method/model-format.md describes. */
public final class ModelFile {
  private ModelFile() {}

  /** Writes the whole of a model as JSON. What is read back equals it. */
  public static void write(Model model, Writer out) throws IOException {
    Json.write(ModelWriter.members(FittedModel.partsOf(model)), out);
  }

  /**
   * Opens a model of this release or any earlier one.
   *
   * @throws InputException if the file cannot be read, is damaged, or is from a later release
   */
  public static Model read(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      return new FittedModel(ModelReader.read(JsonValue.parse(in)));
    } catch (InputException e) {
      throw e.at(file);
    } catch (IOException e) {
      throw new InputException(
          file
              + ": "
              + (e instanceof NoSuchFileException ? "no such file" : "cannot be read: " + e),
          e);
    }
  }

  /** As {@link #read(Path)}, from text. */
  public static Model read(Reader in) {
    return new FittedModel(ModelReader.read(JsonValue.parse(in)));
  }
}
