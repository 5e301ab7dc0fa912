package org.pulsebench.product;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SmallSampleTest {
  /** The values come from the definition of CR2, with full matrices in SciPy. */
  @Test
  void theCorrectionIsStoredAndRerun(@TempDir Path folder) {
    Product product = new Product(folder);
    product
        .run(
            "stats gee --small-sample --formula mnp~age+asm+intensity --out first",
            Product.ROOT.resolve("tests/statistics/pulses.csv"))
        .ok();
    product.run("stats --pipeline first/pipeline.yaml --out out").ok();
    assertArrayEquals(
        new double[] {0.935698, 8.27648, 3.732497, 8.225032},
        product
            .text("out/estimates.csv")
            .lines()
            .map(line -> line.split(","))
            .filter(row -> row[0].matches("age|asmyes"))
            .flatMap(row -> Stream.of(row[2], row[6]))
            .mapToDouble(Double::parseDouble)
            .toArray(),
        1e-5);
  }
}
