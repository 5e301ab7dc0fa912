package org.pulsebench.core.io;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.plugin.Finding;
import org.pulsebench.core.plugin.FindingCode;

/**
 * Reads the summary.json of a finished job. A member is named by the keys that lead to it, and one
 * that is missing or of another type reads as empty.
 *
 * @since 0.2
 */
public final class ResultSummary {
  /** Every folder of results has this file. */
  public static final String FILE = "summary.json";

  private final JsonElement root;

  private ResultSummary(JsonElement root) {
    this.root = root;
  }

  /**
   * {@return the summary in a folder of results}
   *
   * @param folder what the job had as {@code --out}
   * @throws IOException if the file cannot be read
   * @throws InputException if it is damaged
   */
  public static ResultSummary read(Path folder) throws IOException {
    Path file = folder.resolve(FILE);
    try {
      return new ResultSummary(JsonParser.parseString(TextFiles.read(file)).getAsJsonObject());
    } catch (JsonParseException | IllegalStateException e) {
      throw new InputException(file, "it is damaged. Run the job again.");
    }
  }

  private JsonElement member(String... path) {
    JsonElement element = root;
    for (String key : path) {
      element =
          element instanceof JsonObject object && object.has(key)
              ? object.get(key)
              : JsonNull.INSTANCE;
    }
    return element;
  }

  private List<ResultSummary> items(String... path) {
    return member(path) instanceof JsonArray array
        ? array.asList().stream().map(ResultSummary::new).toList()
        : List.of();
  }

  /**
   * {@return a number, or NaN}
   *
   * @param path the keys that lead to it
   */
  public double number(String... path) {
    return member(path) instanceof JsonPrimitive value && value.isNumber()
        ? value.getAsDouble()
        : Double.NaN;
  }

  /**
   * {@return a text, number or boolean, as text}
   *
   * @param path the keys that lead to it
   */
  public String text(String... path) {
    return member(path) instanceof JsonPrimitive value ? value.getAsString() : "";
  }

  /**
   * {@return the items of a list, as texts}
   *
   * @param path the keys that lead to it
   */
  public List<String> texts(String... path) {
    return items(path).stream().map(item -> item.text()).toList();
  }

  /**
   * {@return the keys of an object, in their order}
   *
   * @param path the keys that lead to it
   */
  public List<String> keys(String... path) {
    return member(path) instanceof JsonObject object ? List.copyOf(object.keySet()) : List.of();
  }

  /** {@return what {@link Json#putFindings} wrote; the warnings of release 0.1 become notes} */
  public List<Finding> findings() {
    return member("findings").isJsonArray()
        ? items("findings").stream().map(ResultSummary::finding).toList()
        : texts("warnings").stream().map(FindingCode.WARNING::of).toList();
  }

  private Finding finding() {
    return new Finding(
        text("code"),
        text("level").equals(Finding.Level.DOUBT.id()) ? Finding.Level.DOUBT : Finding.Level.NOTE,
        text("message"),
        texts("channels"),
        items("trials").stream().map(item -> (int) item.number()).toList(),
        Optional.of(new Finding.Span(number("fromMs"), number("toMs")))
            .filter(span -> Double.isFinite(span.fromMs() + span.toMs())));
  }

  /**
   * {@return the job's response with NaN from the pulse up to where each channel holds data}
   *
   * @param response as its file has it, with a bridge there
   */
  public Evoked withoutBridges(Evoked response) {
    TimeAxis times = response.times();
    double[][] samples = response.samples();
    for (int c = 0; c < samples.length; c++) {
      double validMs = number("validFromMs", response.montage().get(c).name());
      if (validMs > 0) {
        Arrays.fill(samples[c], times.from(0), times.from(validMs), Double.NaN);
      }
    }
    return response.withSamples(samples);
  }
}
