package org.pulsebench.ssep.anatomy;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.Limits;
import org.pulsebench.core.data.Position;

/**
 * A pial surface and its annotation.
 *
 * @param faces three vertices for each triangle
 * @param regions the atlas's name for each vertex
 */
record Hemisphere(List<Position> vertices, int[] faces, List<String> regions) {
  private static final int TRIANGLE_MAGIC = 0xfffffe;

  static Hemisphere read(Path surface, Path annotation) throws IOException {
    Path reading = surface;
    try {
      ByteBuffer in = bytes(surface);
      if (in.getInt(0) >>> 8 != TRIANGLE_MAGIC) {
        throw new InputException(
            surface, "it is not a FreeSurfer triangle surface. Give the subject's own pial file.");
      }
      // A line of text, and an empty one.
      int at = 3;
      while (in.get(at) != '\n') {
        at++;
      }
      in.position(at + 2);
      int count = count(in, 12);
      int[] faces = new int[3 * count(in, 12)];
      List<Position> vertices =
          Stream.generate(() -> new Position(in.getFloat(), in.getFloat(), in.getFloat()))
              .limit(count)
              .toList();
      Arrays.setAll(faces, k -> Objects.checkIndex(in.getInt(), count));
      if (count == 0 || vertices.stream().anyMatch(vertex -> !(vertex.radiusMm() < 1000))) {
        throw new IndexOutOfBoundsException();
      }
      reading = annotation;
      return new Hemisphere(vertices, faces, regions(annotation, count));
    } catch (BufferUnderflowException | IndexOutOfBoundsException e) {
      throw new InputException(reading, "it is cut short or damaged. Copy it again.");
    }
  }

  private static ByteBuffer bytes(Path file) throws IOException {
    Limits.HEADER_BYTES.check(file, Files.size(file));
    return ByteBuffer.wrap(Files.readAllBytes(file));
  }

  /** A count of items of some size, which must fit in the rest of the file. */
  private static int count(ByteBuffer in, int bytesEach) {
    return Objects.checkIndex(in.getInt(), in.remaining() / bytesEach + 1);
  }

  private static String text(ByteBuffer in) {
    byte[] bytes = new byte[count(in, 1)];
    in.get(bytes);
    return new String(bytes, StandardCharsets.ISO_8859_1).trim();
  }

  /** Each vertex has a colour, and a table at the end names the colours. */
  private static List<String> regions(Path file, int vertices) throws IOException {
    ByteBuffer in = bytes(file);
    if (count(in, 8) != vertices) {
      throw new InputException(
          file,
          "it belongs to another surface than the one with "
              + vertices
              + " vertices. Give files of one subject.");
    }
    int[] colors = new int[vertices];
    for (int k = 0; k < vertices; k++) {
      colors[Objects.checkIndex(in.getInt(), vertices)] = in.getInt();
    }
    in.getInt();
    int entries = in.getInt();
    boolean numbered = entries < 0;
    if (numbered) {
      in.getInt();
    }
    text(in);
    entries = numbered ? in.getInt() : entries;
    Map<Integer, String> names = new HashMap<>();
    for (int k = 0; k < entries; k++) {
      if (numbered) {
        in.getInt();
      }
      String name = text(in);
      names.put(in.getInt() | in.getInt() << 8 | in.getInt() << 16, name);
      in.getInt();
    }
    List<String> regions =
        Arrays.stream(colors).mapToObj(color -> names.getOrDefault(color, "unknown")).toList();
    if (!regions.contains("precentral") || !regions.contains("postcentral")) {
      throw new InputException(
          file,
          "it has no precentral or no postcentral gyrus. Give the Desikan-Killiany annotation,"
              + " aparc.annot.");
    }
    return regions;
  }
}
