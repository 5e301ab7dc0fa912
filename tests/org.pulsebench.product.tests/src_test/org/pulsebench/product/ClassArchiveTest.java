package org.pulsebench.product;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * A faulty archive of classes changes no result, and only makes every job slow. So it is checked by
 * what the JVM logs.
 */
class ClassArchiveTest {
  @TempDir Path folder;

  @Test
  void theJobsClassesComeFromTheArchiveAndItsLoopsAreCompiled() {
    Product product =
        new Product(folder).optimised().with("XDG_CACHE_HOME", folder.resolve("cache"));
    product.simulate("both", "trials=40");
    product.run("--version").ok();

    String compiled =
        product
            .with("PULSEBENCH_JAVA_OPTS", "-Xlog:class+load:file=loaded.txt -XX:+PrintCompilation")
            .run("tep sim/recording.vhdr --out out")
            .ok()
            .out();

    List<String> ours =
        product
            .text("loaded.txt")
            .lines()
            .filter(
                line ->
                    line.matches(".*\\] org\\.pulsebench\\.[\\w.]+(Step|Model|Report|Vectors) .*"))
            .toList();
    assertTrue(ours.size() > 20, ours.toString());
    assertEquals(
        List.of(), ours.stream().filter(line -> !line.contains("shared objects file")).toList());
    Stream.of("Vectors::dot", "Vectors::addScaled", "Vectors::addFour", "Smoothing::whole")
        .forEach(
            loop ->
                assertTrue(
                    compiled
                        .lines()
                        .anyMatch(
                            line ->
                                line.matches(".* 4 +org\\.pulsebench\\.signal\\." + loop + " .*")),
                    loop));
  }
}
