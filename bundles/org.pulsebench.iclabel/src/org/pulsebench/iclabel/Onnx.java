package org.pulsebench.iclabel;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Reads the stored tensors of an ONNX model. That takes five fields of its Protocol Buffers, so no
 * library is needed.
 */
final class Onnx {
  private static final int MODEL_GRAPH = 7;
  private static final int GRAPH_INITIALIZER = 5;
  private static final int TENSOR_DIMS = 1;
  private static final int TENSOR_NAME = 8;
  private static final int TENSOR_RAW_DATA = 9;

  /** Single-precision values, with the last dimension running fastest. */
  record Tensor(List<Integer> shape, float[] values) {}

  private Onnx() {}

  /** By name, in alphabetical order. Damage ends in an unchecked exception. */
  static Map<String, Tensor> tensors(byte[] model) {
    Map<String, Tensor> tensors = new TreeMap<>();
    for (ByteBuffer graph : fields(ByteBuffer.wrap(model), MODEL_GRAPH)) {
      for (ByteBuffer tensor : fields(graph, GRAPH_INITIALIZER)) {
        FloatBuffer raw =
            fields(tensor, TENSOR_RAW_DATA).get(0).order(ByteOrder.LITTLE_ENDIAN).asFloatBuffer();
        float[] values = new float[raw.remaining()];
        raw.get(values);
        tensors.put(
            StandardCharsets.UTF_8.decode(fields(tensor, TENSOR_NAME).get(0)).toString(),
            new Tensor(
                fields(tensor, TENSOR_DIMS).stream().map(size -> (int) varint(size)).toList(),
                values));
      }
    }
    return tensors;
  }

  /** The content of each field of a message that has this number. */
  private static List<ByteBuffer> fields(ByteBuffer message, int number) {
    List<ByteBuffer> found = new ArrayList<>();
    ByteBuffer in = message.duplicate();
    while (in.hasRemaining()) {
      long key = varint(in);
      int length =
          switch ((int) (key & 7)) {
            case 0 -> {
              ByteBuffer ahead = in.duplicate();
              varint(ahead);
              yield ahead.position() - in.position();
            }
            case 1 -> Long.BYTES;
            case 2 -> Math.toIntExact(varint(in));
            case 5 -> Integer.BYTES;
            default -> throw new IllegalArgumentException("This is no Protocol Buffers message.");
          };
      ByteBuffer content = in.slice(in.position(), length);
      if (key >>> 3 == number) {
        found.add(content);
      }
      in.position(in.position() + length);
    }
    return found;
  }

  private static long varint(ByteBuffer in) {
    long value = 0;
    for (int shift = 0; ; shift += 7) {
      byte next = in.get();
      value |= (next & 0x7fL) << shift;
      if (next >= 0) {
        return value;
      }
    }
  }
}
