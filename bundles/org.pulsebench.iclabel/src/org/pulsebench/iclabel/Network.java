package org.pulsebench.iclabel;

import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.pulsebench.core.plugin.Components;
import org.pulsebench.signal.Vectors;

/**
 * ICLabel's network: a branch of three layers for each feature, and one layer that joins them. Safe
 * for any thread.
 */
final class Network {
  private static final int JOINED_SIDE = 4;

  private final List<Convolution> map;
  private final List<Convolution> spectrum;
  private final List<Convolution> autocorrelation;
  private final Convolution joining;

  /** Takes the tensors by the names that mne-icalabel gives them. */
  Network(Map<String, Onnx.Tensor> tensors) {
    map = branch(tensors, "img_conv");
    spectrum = branch(tensors, "psds_conv");
    autocorrelation = branch(tensors, "autocorr_conv");
    joining = layer(tensors, "conv");
  }

  private static List<Convolution> branch(Map<String, Onnx.Tensor> tensors, String name) {
    return IntStream.rangeClosed(1, 3).mapToObj(k -> layer(tensors, name + ".conv" + k)).toList();
  }

  private static Convolution layer(Map<String, Onnx.Tensor> tensors, String name) {
    return new Convolution(
        Objects.requireNonNull(tensors.get(name + ".weight")),
        Objects.requireNonNull(tensors.get(name + ".bias")));
  }

  /**
   * Of each source. A map's sign and side say nothing, so the four ways to draw it are averaged.
   */
  double[] probabilities(Features features) {
    float[] levels = series(spectrum, features.spectrum());
    float[] lags = series(autocorrelation, features.autocorrelation());
    double[] mean = new double[Components.Source.values().length];
    for (int variant = 0; variant < 4; variant++) {
      float[][] image = image(features.map(), variant % 2 == 0 ? 1 : -1, variant >= 2);
      int side = MapImage.SIDE;
      for (Convolution layer : map) {
        image = Convolution.rectified(layer.apply(image, side, 2, 1));
        side /= 2;
      }
      float[][] joined =
          Arrays.stream(image)
              .map(
                  pixel ->
                      FloatBuffer.allocate(pixel.length + levels.length + lags.length)
                          .put(pixel)
                          .put(levels)
                          .put(lags)
                          .array())
              .toArray(float[][]::new);
      Vectors.addScaled(mean, 0.25, softmax(joining.apply(joined, JOINED_SIDE, 1, 0)[0]));
    }
    return mean;
  }

  private static float[][] image(double[] map, int sign, boolean mirrored) {
    return IntStream.range(0, map.length)
        .map(pixel -> mirrored ? pixel + MapImage.SIDE - 1 - 2 * (pixel % MapImage.SIDE) : pixel)
        .mapToObj(pixel -> new float[] {(float) (sign * map[pixel])})
        .toArray(float[][]::new);
  }

  private static float[] series(List<Convolution> branch, double[] values) {
    float[][] row =
        Arrays.stream(values)
            .mapToObj(value -> new float[] {(float) value})
            .toArray(float[][]::new);
    for (Convolution layer : branch) {
      row = Convolution.rectified(layer.apply(row, values.length, 1, 1));
    }
    FloatBuffer result = FloatBuffer.allocate(row.length);
    Arrays.stream(row).forEach(result::put);
    return result.array();
  }

  private static double[] softmax(float[] scores) {
    double top = IntStream.range(0, scores.length).mapToDouble(k -> scores[k]).max().orElse(0);
    double[] odds =
        IntStream.range(0, scores.length).mapToDouble(k -> Math.exp(scores[k] - top)).toArray();
    Vectors.scale(odds, 1 / Arrays.stream(odds).sum());
    return odds;
  }
}
