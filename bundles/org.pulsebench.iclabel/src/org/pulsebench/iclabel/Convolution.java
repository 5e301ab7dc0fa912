package org.pulsebench.iclabel;

import java.util.Arrays;

/** One layer of the network. Images are pixels × channels, row by row. Safe for any thread. */
final class Convolution {
  private static final float LEAK = 0.2f;

  private final int kernelRows;
  private final int kernelColumns;
  private final float[] bias;

  /** Taps × inputs × outputs, so that the inner loop runs along the outputs and is vectorised. */
  private final float[][][] weights;

  /** Takes weights in ONNX's order: outputs × inputs × rows × columns. */
  Convolution(Onnx.Tensor kernel, Onnx.Tensor bias) {
    this.bias = bias.values();
    int inputs = kernel.shape().get(1);
    kernelRows = kernel.shape().get(2);
    kernelColumns = kernel.shape().get(3);
    weights = new float[kernelRows * kernelColumns][inputs][this.bias.length];
    float[] values = kernel.values();
    for (int i = 0; i < values.length; i++) {
      weights[i % weights.length][i / weights.length % inputs][i / weights.length / inputs] =
          values[i];
    }
  }

  /**
   * The image has zeros round it, as deep as the padding; a kernel of one row gets none above and
   * below.
   */
  float[][] apply(float[][] image, int columns, int stride, int padding) {
    int rows = image.length / columns;
    int above = kernelRows > 1 ? padding : 0;
    int width = (columns + 2 * padding - kernelColumns) / stride + 1;
    float[][] result = new float[width * ((rows + 2 * above - kernelRows) / stride + 1)][];
    Arrays.setAll(result, pixel -> bias.clone());
    for (int tap = 0; tap < weights.length; tap++) {
      for (int pixel = 0; pixel < result.length; pixel++) {
        int row = pixel / width * stride + tap / kernelColumns - above;
        int column = pixel % width * stride + tap % kernelColumns - padding;
        if (row >= 0 && row < rows && column >= 0 && column < columns) {
          accumulate(result[pixel], image[row * columns + column], weights[tap]);
        }
      }
    }
    return result;
  }

  private static void accumulate(float[] sums, float[] inputs, float[][] weights) {
    int k = 0;
    for (; k + 3 < inputs.length; k += 4) {
      addFour(sums, inputs, weights, k);
    }
    for (; k < inputs.length; k++) {
      for (int i = 0; i < sums.length; i++) {
        sums[i] += inputs[k] * weights[k][i];
      }
    }
  }

  /** Four rows at a time spare three of four passes over the sums. */
  private static void addFour(float[] sums, float[] inputs, float[][] weights, int k) {
    float first = inputs[k];
    float second = inputs[k + 1];
    float third = inputs[k + 2];
    float fourth = inputs[k + 3];
    float[] a = weights[k];
    float[] b = weights[k + 1];
    float[] c = weights[k + 2];
    float[] d = weights[k + 3];
    for (int i = 0; i < sums.length; i++) {
      sums[i] += first * a[i] + second * b[i] + third * c[i] + fourth * d[i];
    }
  }

  /** The leaky rectifier, in place. */
  static float[][] rectified(float[][] image) {
    for (float[] pixel : image) {
      for (int i = 0; i < pixel.length; i++) {
        pixel[i] = Math.max(pixel[i], LEAK * pixel[i]);
      }
    }
    return image;
  }
}
