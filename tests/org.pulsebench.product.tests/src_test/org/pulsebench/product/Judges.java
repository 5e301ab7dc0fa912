package org.pulsebench.product;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Objects;

/**
 * The Python that has the packages of tests/peer/requirements.txt, which judge the published
 * methods.
 */
final class Judges {
  private Judges() {}

  /** The test is skipped without it, except in CI. */
  static String python() {
    String python = System.getenv("PULSEBENCH_TEST_PYTHON");
    assumeTrue(python != null || System.getenv("CI") != null, "PULSEBENCH_TEST_PYTHON is not set");
    return Objects.requireNonNull(python, "PULSEBENCH_TEST_PYTHON");
  }
}
