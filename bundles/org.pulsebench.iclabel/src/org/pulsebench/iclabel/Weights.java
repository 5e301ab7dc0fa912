package org.pulsebench.iclabel;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.pulsebench.core.InputException;

/**
 * Finds the network's weights in the Python package mne-icalabel, and makes sure that they are the
 * published ones.
 */
final class Weights {
  private static final String PACKAGE = "mne_icalabel";
  private static final String FILE = "ICLabelNet.onnx";
  private static final String IN_PACKAGE = "iclabel/network/assets/" + FILE;
  private static final String REMEDY =
      "Run \"pip install mne-icalabel\", with PULSEBENCH_PYTHON naming that Python if it is not on"
          + " the PATH; or run \"pip download --no-deps mne-icalabel\" and name the wheel with"
          + " --set iclabel.weights=FILE. The pipeline aaratep needs no weights.";

  /**
   * Of the tensors' names, shapes and values, so that another export of the same network passes.
   */
  private static final String SHA_256 =
      "cba7e0ad4ee92cb0283a41ed8ba2ad42aa675fefaf08c828d328258717cb67a6";

  private static final int MOST_BYTES = 32 << 20;
  private static final int PYTHON_SECONDS = 30;

  /** It finds the package without importing it, and never in the working folder. */
  private static final String QUESTION =
      "import sys; sys.path = [p for p in sys.path if p]; import importlib.util, os;"
          + " sys.stdout.buffer.write(os.path.dirname(importlib.util.find_spec('"
          + PACKAGE
          + "').origin).encode())";

  private Weights() {}

  static Network load(Optional<Path> named) {
    Path place =
        named
            .or(Weights::installed)
            .orElseThrow(
                () ->
                    new InputException(
                        "ICLabel needs the weights in the Python package mne-icalabel, which was"
                            + " not found. "
                            + REMEDY));
    Map<String, Onnx.Tensor> tensors;
    try {
      tensors = Onnx.tensors(bytes(place));
    } catch (ZipException
        | EOFException
        | BufferUnderflowException
        | IndexOutOfBoundsException
        | IllegalArgumentException
        | ArithmeticException e) {
      throw foreign(place);
    } catch (IOException e) {
      throw new InputException(place, e);
    }
    if (!digest(tensors).equals(SHA_256)) {
      throw foreign(place);
    }
    return new Network(tensors);
  }

  private static InputException foreign(Path place) {
    return new InputException(
        place,
        "it does not hold ICLabel's published weights as "
            + FILE
            + ", or it is damaged. "
            + REMEDY);
  }

  /** From the file itself, a wheel, or a folder anywhere from site-packages down to the file. */
  private static byte[] bytes(Path place) throws IOException {
    if (Files.isDirectory(place)) {
      Path tail = Path.of(PACKAGE, IN_PACKAGE);
      return bytes(
          IntStream.range(0, tail.getNameCount())
              .mapToObj(k -> place.resolve(tail.subpath(k, tail.getNameCount())))
              .filter(Files::isRegularFile)
              .findFirst()
              .orElseThrow(() -> foreign(place)));
    }
    if (!place.toString().matches("(?i).*\\.(whl|zip)")) {
      try (InputStream in = Files.newInputStream(place)) {
        return in.readNBytes(MOST_BYTES);
      }
    }
    try (ZipFile wheel = new ZipFile(place.toFile())) {
      ZipEntry entry = wheel.getEntry(PACKAGE + "/" + IN_PACKAGE);
      if (entry == null) {
        throw foreign(place);
      }
      try (InputStream in = wheel.getInputStream(entry)) {
        return in.readNBytes(MOST_BYTES);
      }
    }
  }

  private static Optional<Path> installed() {
    String named = System.getenv("PULSEBENCH_PYTHON");
    return (named == null || named.isBlank() ? Stream.of("python3", "python") : Stream.of(named))
        .flatMap(python -> ask(python).stream())
        .findFirst();
  }

  private static Optional<Path> ask(String python) {
    try {
      Process process =
          new ProcessBuilder(python, "-c", QUESTION)
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
      try (InputStream answer = process.getInputStream()) {
        process.getOutputStream().close();
        return process.waitFor(PYTHON_SECONDS, TimeUnit.SECONDS) && process.exitValue() == 0
            ? new String(answer.readAllBytes(), StandardCharsets.UTF_8)
                .lines()
                .reduce((earlier, last) -> last)
                .map(Path::of)
            : Optional.empty();
      } finally {
        process.destroyForcibly();
      }
    } catch (IOException | InvalidPathException noSuchPython) {
      return Optional.empty();
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new CancellationException();
    }
  }

  private static String digest(Map<String, Onnx.Tensor> tensors) {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      tensors.forEach(
          (name, tensor) -> {
            digest.update((name + tensor.shape()).getBytes(StandardCharsets.UTF_8));
            ByteBuffer bytes =
                ByteBuffer.allocate(Float.BYTES * tensor.values().length)
                    .order(ByteOrder.LITTLE_ENDIAN);
            bytes.asFloatBuffer().put(tensor.values());
            digest.update(bytes);
          });
      return HexFormat.of().formatHex(digest.digest());
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
