package org.pulsebench.report.internal;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import java.util.zip.InflaterInputStream;

/** Keeps a panel's second painting, packed, in an attribute of its first. */
public final class NarrowPainting {
  private static final String ATTRIBUTE = "data-narrow";
  private static final int LARGEST_BYTES = 64 << 20;

  private NarrowPainting() {}

  /** The first svg element, holding the second. */
  public static String attach(String svg, String narrow) {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    Deflater deflater = new Deflater(Deflater.BEST_SPEED);
    try (DeflaterOutputStream out = new DeflaterOutputStream(packed, deflater, 1 << 16)) {
      out.write(narrow.getBytes(StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } finally {
      deflater.end();
    }
    String text = Base64.getEncoder().encodeToString(packed.toByteArray());
    return new StringBuilder(svg)
        .insert(svg.indexOf('>'), " " + ATTRIBUTE + "=\"" + text + '"')
        .toString();
  }

  /**
   * The second painting of an svg element, if it has one.
   *
   * @throws IllegalArgumentException if it is damaged
   */
  public static Optional<Element> of(Element svg) {
    if (svg.attribute(ATTRIBUTE).isEmpty()) {
      return Optional.empty();
    }
    byte[] packed = Base64.getDecoder().decode(svg.attribute(ATTRIBUTE));
    try (InputStream in = new InflaterInputStream(new ByteArrayInputStream(packed))) {
      List<Element> parts =
          Markup.parse(new String(in.readNBytes(LARGEST_BYTES), StandardCharsets.UTF_8));
      return parts.stream().findFirst();
    } catch (IOException e) {
      throw new IllegalArgumentException("a packed figure is damaged", e);
    }
  }
}
