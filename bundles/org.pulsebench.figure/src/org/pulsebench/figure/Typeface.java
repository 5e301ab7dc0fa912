package org.pulsebench.figure;

import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;
import org.apache.fontbox.ttf.CmapLookup;
import org.apache.fontbox.ttf.GlyphData;
import org.apache.fontbox.ttf.TTFParser;
import org.apache.fontbox.ttf.TrueTypeFont;
import org.apache.pdfbox.io.RandomAccessReadBuffer;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.pulsebench.core.InputException;
import org.pulsebench.core.text.Words;

/**
 * Liberation Sans, which PDFBox brings along and which has the widths of Arial. No font of the
 * system is ever asked for, since servers often have none.
 */
final class Typeface implements Closeable {
  private static final String FILE = "/org/apache/pdfbox/resources/ttf/LiberationSans-Regular.ttf";

  private final TrueTypeFont font;
  private final CmapLookup glyphs;
  private final double unitsPerEm;

  Typeface() throws IOException {
    try (InputStream in = Objects.requireNonNull(PDDocument.class.getResourceAsStream(FILE))) {
      font = new TTFParser().parse(new RandomAccessReadBuffer(in));
    }
    // A ligature would be copied from a PDF as one odd letter, and measured wrongly here.
    font.setEnableGsub(false);
    glyphs = font.getUnicodeCmapLookup();
    unitsPerEm = font.getUnitsPerEm();
  }

  TrueTypeFont font() {
    return font;
  }

  /** At size 1. A letter that the font lacks counts as a square. */
  double width(String text) {
    return text.codePoints()
        .map(glyphs::getGlyphId)
        .mapToDouble(glyph -> glyph == 0 ? 1 : advance(glyph))
        .sum();
  }

  private double advance(int glyph) {
    try {
      return font.getAdvanceWidth(glyph) / unitsPerEm;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Refuses a text with a letter that the font lacks: two labels might look alike without it. */
  void require(String text) {
    for (int letter : text.codePoints().toArray()) {
      if (glyphs.getGlyphId(letter) == 0) {
        throw new InputException(
            "The font of PDF and PNG files has no "
                + Words.quote(Character.toString(letter))
                + " for the label "
                + Words.quote(text)
                + ". Write the figure as SVG, which takes the fonts of the program that opens it.");
      }
    }
  }

  /** At size 1, from the origin along the baseline, with y upward. */
  Path2D outline(String text) throws IOException {
    Path2D outline = new Path2D.Double();
    double x = 0;
    for (int glyph : text.codePoints().map(glyphs::getGlyphId).toArray()) {
      GlyphData data = font.getGlyph().getGlyph(glyph);
      if (data != null) {
        AffineTransform place = new AffineTransform(1 / unitsPerEm, 0, 0, 1 / unitsPerEm, x, 0);
        outline.append(data.getPath().getPathIterator(place), false);
      }
      x += advance(glyph);
    }
    return outline;
  }

  @Override
  public void close() throws IOException {
    font.close();
  }
}
