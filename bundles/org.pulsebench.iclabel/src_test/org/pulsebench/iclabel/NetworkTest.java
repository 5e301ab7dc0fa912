package org.pulsebench.iclabel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.pulsebench.core.InputException;
import org.pulsebench.core.plugin.Components;
import org.pulsebench.core.settings.SettingsType;

class NetworkTest {
  @TempDir Path folder;

  @Test
  void aConvolutionMatchesOneByHand() {
    // Two outputs on the 2 × 2 image [1 2; 3 4], whose padding of zeros meets the kernel's rim.
    float[] kernel = new float[32];
    IntStream.range(0, 32).forEach(i -> kernel[i] = i < 16 ? i : -1);
    Convolution layer =
        new Convolution(
            new Onnx.Tensor(List.of(2, 1, 4, 4), kernel),
            new Onnx.Tensor(List.of(2), new float[] {0.5f, 0}));
    assertArrayEquals(
        new float[][] {{5 + 6 * 2 + 9 * 3 + 10 * 4 + 0.5f, -2}},
        Convolution.rectified(layer.apply(new float[][] {{1}, {2}, {3}, {4}}, 2, 2, 1)));
  }

  @Test
  void anyOtherFileIsRefusedAsWeights() throws IOException {
    Random random = new Random(1);
    for (int round = 0; round < 200; round++) {
      byte[] bytes = new byte[round];
      random.nextBytes(bytes);
      Path file = Files.write(folder.resolve(round % 10 == 0 ? "other.whl" : "other.onnx"), bytes);
      assertTrue(
          assertThrows(InputException.class, () -> Weights.load(Optional.of(file)))
              .getMessage()
              .contains("pip install mne-icalabel"));
    }
    assertThrows(InputException.class, () -> Weights.load(Optional.of(folder)));
  }

  @Test
  void aComponentGoesByAaratepsThresholdsAndIsNamedAfterTheReason() {
    IcLabelStep.Settings settings =
        new SettingsType<>(IcLabelStep.Settings.class).create("iclabel", Map.of());
    assertEquals(
        Optional.empty(),
        IcLabelStep.verdict(new double[] {0.3, 0.2, 0.08, 0, 0, 0, 0.42}, settings));
    assertEquals(
        Optional.of(Components.Source.EYE),
        IcLabelStep.verdict(new double[] {0.6, 0.1, 0.09, 0, 0, 0, 0.21}, settings));
    assertEquals(
        Optional.of(Components.Source.MUSCLE),
        IcLabelStep.verdict(new double[] {0.79, 0.21, 0, 0, 0, 0, 0}, settings));
    assertEquals(
        Optional.of(Components.Source.HEART),
        IcLabelStep.verdict(new double[] {0.29, 0, 0.1, 0.61, 0, 0, 0}, settings));
  }
}
