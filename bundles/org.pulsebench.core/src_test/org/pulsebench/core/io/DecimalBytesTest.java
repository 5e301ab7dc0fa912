package org.pulsebench.core.io;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.pulsebench.core.text.Numbers;

class DecimalBytesTest {
  @Test
  void everyNumberReadsAsItDoesOnItsOwn() throws IOException {
    Random random = new Random(6);
    double[] values =
        DoubleStream.concat(
                DoubleStream.of(
                    0,
                    -0.0,
                    10,
                    -100,
                    0.001,
                    0.9999996,
                    999_999_999.9999999,
                    Double.NaN,
                    Double.NEGATIVE_INFINITY,
                    -Double.MAX_VALUE),
                DoubleStream.generate(
                        () -> random.nextGaussian() * Math.pow(10, random.nextInt(-8, 14)))
                    .limit(2000))
            .toArray();
    for (double value : values) {
      DecimalBytes bytes = new DecimalBytes(2);
      bytes.addRow(new double[][] {{value}, {20}}, 0);
      ByteArrayOutputStream out = new ByteArrayOutputStream();
      bytes.moveTo(out);
      assertEquals(Numbers.precise(value) + ",20\n", out.toString(StandardCharsets.US_ASCII));
    }
  }
}
