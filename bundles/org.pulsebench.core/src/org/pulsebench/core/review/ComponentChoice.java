package org.pulsebench.core.review;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import org.pulsebench.core.plugin.Components;
import org.pulsebench.signal.Vectors;

/**
 * The components of one ICA that a person keeps or removes, whatever the classifier says.
 *
 * @param round which ICA of the pipeline, from 1
 * @param decomposition the {@link #code} of the components that the person saw; empty if it was not
 *     given
 * @param keep the numbers, from 1, of the components that stay
 * @param remove those of the components that are subtracted
 * @since 0.2
 */
public record ComponentChoice(
    int round, String decomposition, List<Integer> keep, List<Integer> remove) {
  /** The kind of a component that only a person took for an artifact. */
  private static final String KIND = "chosen by the user";

  /** Sorts the numbers. */
  public ComponentChoice {
    keep = keep.stream().distinct().sorted().toList();
    remove = remove.stream().distinct().sorted().toList();
  }

  /**
   * {@return a short text that changes with the channels, the order and the maps of components}
   *
   * @param components a decomposition, whose verdicts do not matter
   */
  public static String code(Components components) {
    CRC32 sum = new CRC32();
    sum.update(components.montage().names().toString().getBytes(StandardCharsets.UTF_8));
    for (double[] pattern : components.patterns()) {
      // Coarsely, so that the last digits of another processor rarely matter.
      double step = Vectors.norm(pattern) / 100;
      Arrays.stream(pattern).forEach(uv -> sum.update((int) Math.round(uv / step)));
    }
    return "ica-" + HexFormat.of().toHexDigits((int) sum.getValue());
  }

  /**
   * {@return the choice that holds for some components: that of their decomposition, or else one
   * for their round that names none}
   *
   * @param review the decisions about the recording
   * @param round which ICA of the pipeline found the components, from 1
   * @param components what it found
   */
  public static Optional<ComponentChoice> find(Review review, int round, Components components) {
    return Stream.of(code(components), "")
        .flatMap(
            code ->
                review.components().stream()
                    .filter(one -> one.round == round && one.decomposition.equalsIgnoreCase(code)))
        .findFirst();
  }

  /**
   * {@return the components with this choice in place of their verdicts}
   *
   * @param classified the components with a classifier's verdicts
   */
  public Components applyTo(Components classified) {
    Map<Integer, String> artifacts = new TreeMap<>(classified.artifacts());
    keep.forEach(number -> artifacts.remove(number - 1));
    remove.stream()
        .filter(number -> number <= classified.size())
        .forEach(number -> artifacts.putIfAbsent(number - 1, KIND));
    return classified.withArtifacts(artifacts);
  }
}
