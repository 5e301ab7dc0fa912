package org.pulsebench.ui.model;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.pulsebench.core.InputException;
import org.pulsebench.core.pipeline.Pipeline;
import org.pulsebench.core.pipeline.PipelineFile;
import org.pulsebench.core.pipeline.PipelineRunner;
import org.pulsebench.core.plugin.Catalog;
import org.pulsebench.core.plugin.Command;
import org.pulsebench.core.plugin.Configured;
import org.pulsebench.core.plugin.Extension;
import org.pulsebench.core.plugin.ExtensionPoint;
import org.pulsebench.core.review.Review;

/**
 * One call of a command, as it would be typed. Safe from any thread.
 *
 * @param options by name, without the pipeline
 * @param pipeline what goes to the option of that name, in a file
 */
public record Request(
    String command,
    Map<String, Object> options,
    Optional<Pipeline> pipeline,
    Map<Path, Review> reviews) {
  /** One that leaves it to the job to read any review. */
  public Request(String command, Map<String, Object> options, Optional<Pipeline> pipeline) {
    this(command, options, pipeline, Map.of());
  }

  /** The names of the options that the workbench fills in. */
  public static final String OUT = "out";

  public static final String PIPELINE = "pipeline";
  public static final String SET = "set";

  /** What is done with the checked options. */
  @FunctionalInterface
  public interface Call {
    /** Runs the command, or something that takes the same options. */
    void with(Configured<Command<?>> command) throws IOException;
  }

  /** This request with one option changed. */
  public Request with(String option, Object value) {
    return new Request(command, PipelineDocument.with(options, option, value), pipeline, reviews);
  }

  /**
   * Whether the two give the same numbers, wherever they put them and whatever the pipeline is
   * called.
   */
  public boolean matches(Request other, Catalog catalog) {
    try {
      return comparable(catalog).equals(other.comparable(catalog));
    } catch (InputException invalid) {
      return false;
    }
  }

  private List<Object> comparable(Catalog catalog) {
    return List.of(
        catalog
            .get(ExtensionPoint.COMMANDS, command)
            .configure(options.containsKey(OUT) ? with(OUT, ".").options : options)
            .values(),
        pipeline.map(own -> new PipelineRunner(own, catalog).fingerprint()),
        reviews.entrySet().stream()
            .filter(entry -> !entry.getValue().equals(Review.NONE))
            .collect(Collectors.toSet()));
  }

  /** Checks the options and makes the call, while the pipeline lies in a temporary file. */
  public void run(Catalog catalog, Call call) throws IOException {
    Extension<Command<?>> extension = catalog.get(ExtensionPoint.COMMANDS, command);
    if (pipeline.isEmpty()) {
      call.with(extension.configure(options));
      return;
    }
    Path file = Files.createTempFile("pipeline", ".yaml");
    try {
      PipelineFile.write(pipeline.get(), file);
      call.with(extension.configure(PipelineDocument.with(options, PIPELINE, file.toString())));
    } finally {
      Files.delete(file);
    }
  }
}
