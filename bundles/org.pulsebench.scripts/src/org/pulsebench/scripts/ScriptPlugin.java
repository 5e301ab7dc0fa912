package org.pulsebench.scripts;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.plugin.Plugin;
import org.pulsebench.core.plugin.ScriptFailure;
import org.pulsebench.core.settings.DeclaredSettings;
import org.pulsebench.core.settings.SettingField;
import org.pulsebench.core.text.Words;

/**
 * What a script has in common as a remover and as a step: its settings, its interpreter, and the
 * data that it is given.
 */
abstract class ScriptPlugin implements Plugin<DeclaredSettings>, DeclaredSettings.Owner {
  private static final String FIRST_USABLE = "firstUsableMs";
  private static final String TIMEOUT = "timeoutSeconds";
  private final Source source;
  private final String id;
  private final List<SettingField> fields;
  private final Interpreter interpreter;

  ScriptPlugin(Source source, String id, int timeoutSeconds) {
    this.source = source;
    this.id = id;
    interpreter = new Interpreter(source.host(), source.name(), source::requireUnchanged);
    fields =
        SettingComments.read(
            source.text(),
            List.of(
                SettingField.declare(
                    FIRST_USABLE,
                    double.class,
                    Map.of(
                        "label",
                        "First usable",
                        "unit",
                        "ms",
                        "initial",
                        "1.5",
                        "min",
                        0.0,
                        "help",
                        "Where the pulse is over. A channel that is still clipped becomes usable"
                            + " later.")),
                SettingField.declare(
                    TIMEOUT,
                    double.class,
                    Map.of(
                        "label",
                        "Time limit",
                        "unit",
                        "s",
                        "initial",
                        "" + timeoutSeconds,
                        "min",
                        0.1,
                        "help",
                        "How long one call may take before the script is stopped."))));
  }

  @Override
  public final List<SettingField> fields() {
    return fields;
  }

  final String name() {
    return source.name();
  }

  @Override
  public final String describe(DeclaredSettings settings) {
    List<String> values = new ArrayList<>();
    own(settings).forEach((name, value) -> values.add(name + " = " + value));
    return "The script "
        + name()
        + " (SHA-256 "
        + source.hashes().get(source.file())
        + ") was applied"
        + (values.isEmpty() ? "." : ", with " + Words.list(values) + ".");
  }

  /**
   * A number is whole for Python if its default is written so, since range() takes nothing else.
   */
  private Map<String, Object> own(DeclaredSettings settings) {
    Map<String, Object> values = new LinkedHashMap<>(settings.values());
    values.keySet().removeAll(List.of(FIRST_USABLE, TIMEOUT));
    for (SettingField field : fields) {
      if (values.get(field.name()) instanceof Double number
          && number == number.longValue()
          && field.spec().initial().matches("[-+]?\\d+")) {
        values.put(field.name(), number.longValue());
      }
    }
    return values;
  }

  private static double number(DeclaredSettings settings, String name) {
    return ((Number) Objects.requireNonNull(settings.values().get(name))).doubleValue();
  }

  static double firstUsableMs(DeclaredSettings settings) {
    return number(settings, FIRST_USABLE);
  }

  /**
   * What a function is called with, beside the samples.
   *
   * @param function "fit" or "apply"
   * @param shape of the samples, which the result must have too
   * @param firstUsable for each channel, from 0
   * @param trials those that the script may ask for
   */
  record Arguments(
      String function,
      List<Integer> shape,
      Montage montage,
      TimeAxis times,
      int[] firstUsable,
      Optional<Epochs> trials) {}

  /** Calls the script on the samples in a file, where its result then lies in their place. */
  final void call(Arguments given, ArrayFile samples, DeclaredSettings settings, Context context)
      throws IOException {
    samples.append(
        given.times().timesMs(), Arrays.stream(given.firstUsable()).asDoubleStream().toArray());
    samples.append(
        given.montage().channels().stream()
            .map(
                channel ->
                    channel
                        .position()
                        .map(at -> new double[] {at.xMm(), at.yMm(), at.zMm()})
                        .orElse(new double[] {Double.NaN, Double.NaN, Double.NaN}))
            .toArray(double[][]::new));
    Map<String, Object> request =
        Map.of(
            "call",
            given.function(),
            "script",
            source.file().toString(),
            "modules",
            source.hashes().keySet().stream().map(Path::toString).toList(),
            "file",
            samples.path(),
            "shape",
            given.shape(),
            "names",
            given.montage().names(),
            "rateHz",
            given.times().rateHz(),
            "settings",
            own(settings));
    JsonObject reply;
    try (Trials trials = new Trials(given.trials(), context)) {
      reply =
          interpreter.ask(
              new Interpreter.Call(
                  request,
                  number(settings, TIMEOUT),
                  "If it needs longer, give --set " + id + "." + TIMEOUT + "=SECONDS.",
                  trials::write),
              context::isCancelled);
    }
    List<Integer> shape =
        reply.getAsJsonArray("shape").asList().stream().map(JsonElement::getAsInt).toList();
    if (!shape.equals(given.shape())) {
      throw ScriptFailure.report(
          name()
              + " returned "
              + (shape.isEmpty() ? "one number" : "the shape " + text(shape))
              + ", but must return that of data.samples: "
              + text(given.shape())
              + " ("
              + (given.shape().size() > 2 ? "trials × " : "")
              + "channels × times).",
          false);
    }
    reply
        .getAsJsonArray("notes")
        .forEach(
            note -> context.report(FindingCode.SCRIPT_NOTE.of(name() + ": " + note.getAsString())));
    reply
        .getAsJsonArray("doubts")
        .forEach(
            doubt ->
                context.report(FindingCode.SCRIPT_DOUBT.of(name() + ": " + doubt.getAsString())));
  }

  private static String text(List<Integer> shape) {
    return shape.stream().map(String::valueOf).collect(Collectors.joining(" × "));
  }

  static InputException noRoom(IOException cause) {
    return new InputException(Path.of(System.getProperty("java.io.tmpdir")), cause);
  }

  /** The trials are a hundred times the average, so they cross only if they are asked for. */
  private static final class Trials implements Closeable {
    private final Optional<Epochs> epochs;
    private final Context context;
    private final List<ArrayFile> files = new ArrayList<>();

    Trials(Optional<Epochs> epochs, Context context) {
      this.epochs = epochs;
      this.context = context;
    }

    Map<String, Object> write() {
      try {
        ArrayFile file = new ArrayFile();
        files.add(file);
        int count = epochs.map(Epochs::size).orElse(0);
        for (int index = 0; index < count; index++) {
          file.append(epochs.get().trial(index));
          context.advance(0);
        }
        return Map.of("file", file.path(), "count", count);
      } catch (IOException e) {
        throw noRoom(e);
      }
    }

    @Override
    public void close() throws IOException {
      for (ArrayFile file : files) {
        file.close();
      }
    }
  }
}
