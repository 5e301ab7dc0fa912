package org.pulsebench.figure;

import java.awt.Shape;
import java.awt.geom.AffineTransform;
import java.awt.geom.PathIterator;
import java.awt.geom.Rectangle2D;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdfwriter.compress.CompressParameters;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.font.PDType0Font;
import org.apache.pdfbox.pdmodel.graphics.color.PDDeviceRGB;
import org.apache.pdfbox.pdmodel.graphics.image.PDImageXObject;
import org.apache.pdfbox.pdmodel.graphics.state.PDExtendedGraphicsState;
import org.apache.pdfbox.util.Matrix;

/** Paints a sheet as one page of PDF, with its text as text in an embedded font. */
final class PdfCanvas extends ShapeCanvas {
  private static final int ROUND_JOINS = 1;

  private final PDDocument document;
  private final PDPageContentStream page;
  private final PDType0Font font;
  private final Map<Double, PDExtendedGraphicsState> opacities = new HashMap<>();

  private PdfCanvas(PDDocument document, PDPageContentStream page, Typeface typeface)
      throws IOException {
    super(typeface);
    this.document = document;
    this.page = page;
    font = PDType0Font.load(document, typeface.font(), true);
  }

  static byte[] document(Sheet sheet, Typeface typeface, String title, String caption)
      throws IOException {
    float scale = (float) (sheet.mmPerPixel() / Sheet.MM_PER_PT);
    float heightPt = (float) (scale * sheet.height());
    try (PDDocument document = new PDDocument()) {
      PDPage only = new PDPage(new PDRectangle((float) (scale * sheet.width()), heightPt));
      document.addPage(only);
      try (PDPageContentStream page = new PDPageContentStream(document, only)) {
        page.transform(new Matrix(scale, 0, 0, -scale, 0, heightPt));
        page.setLineJoinStyle(ROUND_JOINS);
        sheet.paint(new PdfCanvas(document, page, typeface), sheet.width(), sheet.height());
      }
      document.getDocumentInformation().setTitle(title);
      document.getDocumentInformation().setSubject(caption);
      document.getDocumentInformation().setCreator("Pulsebench");
      // By default it is the time, and the same figure would never give the same file.
      document.setDocumentId((long) caption.hashCode());
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      // Streams are packed anyway. Packed objects need PDF 1.5, which some publishers refuse.
      document.save(bytes, CompressParameters.NO_COMPRESSION);
      return bytes.toByteArray();
    }
  }

  private void use(int rgb, double opacity) throws IOException {
    float[] shares = {(rgb >> 16) / 255f, (rgb >> 8 & 0xff) / 255f, (rgb & 0xff) / 255f};
    page.setStrokingColor(shares[0], shares[1], shares[2]);
    page.setNonStrokingColor(shares[0], shares[1], shares[2]);
    page.setGraphicsStateParameters(opacities.computeIfAbsent(opacity, PdfCanvas::state));
  }

  private static PDExtendedGraphicsState state(double opacity) {
    PDExtendedGraphicsState state = new PDExtendedGraphicsState();
    state.setStrokingAlphaConstant((float) opacity);
    state.setNonStrokingAlphaConstant((float) opacity);
    return state;
  }

  private void trace(Shape shape) throws IOException {
    float[] at = new float[6];
    for (PathIterator steps = shape.getPathIterator(null); !steps.isDone(); steps.next()) {
      switch (steps.currentSegment(at)) {
        case PathIterator.SEG_MOVETO -> page.moveTo(at[0], at[1]);
        case PathIterator.SEG_LINETO -> page.lineTo(at[0], at[1]);
        case PathIterator.SEG_CUBICTO -> page.curveTo(at[0], at[1], at[2], at[3], at[4], at[5]);
        default -> page.closePath();
      }
    }
  }

  @Override
  void stroke(Shape shape, Pen pen) throws IOException {
    use(pen.color(), pen.opacity());
    page.setLineWidth((float) pen.width());
    page.setLineDashPattern(pen.dashed() ? DASHES : new float[0], 0);
    trace(shape);
    page.stroke();
  }

  @Override
  void fill(Shape shape, int color, double opacity) throws IOException {
    use(color, opacity);
    trace(shape);
    page.fillEvenOdd();
  }

  @Override
  void write(String text, AffineTransform place, int color) throws IOException {
    use(color, 1);
    page.beginText();
    page.setFont(font, 1);
    page.setTextMatrix(new Matrix(place));
    page.showText(text);
    page.endText();
  }

  @Override
  void stretch(int[] rgb, int columns, Rectangle2D over) throws IOException {
    ByteBuffer samples = ByteBuffer.allocate(3 * rgb.length);
    Arrays.stream(rgb).forEach(color -> samples.put((byte) (color >> 16)).putShort((short) color));
    PDImageXObject image = new PDImageXObject(document);
    try (OutputStream out = image.getCOSObject().createOutputStream(COSName.FLATE_DECODE)) {
      out.write(samples.array());
    }
    image.setWidth(columns);
    image.setHeight(rgb.length / columns);
    image.setBitsPerComponent(8);
    image.setColorSpace(PDDeviceRGB.INSTANCE);
    image.setInterpolate(true);
    use(0, 1);
    page.drawImage(
        image,
        new Matrix(
            new AffineTransform(
                over.getWidth(), 0, 0, -over.getHeight(), over.getX(), over.getMaxY())));
  }

  @Override
  void save() throws IOException {
    page.saveGraphicsState();
  }

  @Override
  void restore() throws IOException {
    page.restoreGraphicsState();
  }

  @Override
  void shift(double x, double y) throws IOException {
    page.transform(Matrix.getTranslateInstance((float) x, (float) y));
  }

  @Override
  void clip(Rectangle2D to) throws IOException {
    trace(to);
    page.clip();
  }
}
