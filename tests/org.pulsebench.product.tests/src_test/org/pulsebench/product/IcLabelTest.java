package org.pulsebench.product;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class IcLabelTest {
  private static final String STORED =
      "steps: [channels, pulses, {epoch: {fromMs: -1000, toMs: 9000}}, ica, iclabel, subtract,"
          + " average]";

  @TempDir Path folder;
  private Product product;

  @BeforeEach
  void start() throws IOException {
    product = new Product(folder).optimised().withoutCrossCheck();
    Files.writeString(folder.resolve("p.yaml"), STORED);
  }

  private List<String[]> components(String out) {
    List<String> lines = product.text(out + "/components.csv").lines().toList();
    assertEquals(
        "round,component,removed,kind,brain,muscle,eye,heart,line_noise,channel_noise,other,variance_share",
        lines.get(0));
    return lines.stream().skip(1).map(line -> line.split(",", -1)).toList();
  }

  private Product.Result stored(Path set, String... more) {
    return product.run(
        "tep --pipeline p.yaml --out out",
        Stream.concat(Stream.of(set, "--set=ica.file=" + set), Stream.of(more)).toArray());
  }

  @ParameterizedTest
  @CsvSource({"epo, rt", "raw, square"})
  void probabilitiesAgreeWithMatlabs(String kind, String event) {
    String python = Judges.python();
    product.with("PULSEBENCH_PYTHON", python);
    stored(Product.publicData("iclabel/sample-" + kind + ".set"), "--event=" + event).ok();
    double[] expected =
        product
            .execute(
                python,
                "-c",
                "import sys, scipy.io; print(*scipy.io.loadmat(sys.argv[1])['labels'].ravel(),"
                    + " sep='\\n"
                    + "')",
                Product.publicData("iclabel/iclabel-output-" + kind + ".mat"))
            .ok()
            .out()
            .lines()
            .mapToDouble(Double::parseDouble)
            .toArray();
    List<String[]> rows = components("out");
    assertArrayEquals(
        expected,
        rows.stream()
            .flatMap(row -> Arrays.stream(row, 4, 11))
            .mapToDouble(Double::parseDouble)
            .toArray(),
        0.002);
    for (int k = 0; k < rows.size(); k++) {
      assertEquals(
          "" + (expected[7 * k] < 0.3 || expected[7 * k + 1] > 0.2 || expected[7 * k + 2] > 0.08),
          rows.get(k)[2]);
    }
  }

  @Test
  void theWeightsComeFromAWheelAFolderOrAFileAndMustBeWhole() throws IOException {
    Path assets =
        Path.of(
                product
                    .execute(
                        Judges.python(),
                        "-c",
                        "import importlib.util as u; print(u.find_spec('mne_icalabel').origin)")
                    .ok()
                    .out()
                    .strip())
            .resolveSibling("iclabel/network/assets");
    Path set = Product.publicData("iclabel/sample-epo.set");
    byte[] weights = Files.readAllBytes(assets.resolve("ICLabelNet.onnx"));
    try (ZipOutputStream wheel =
        new ZipOutputStream(Files.newOutputStream(folder.resolve("a.whl")))) {
      wheel.setLevel(0);
      wheel.putNextEntry(new ZipEntry("mne_icalabel/iclabel/network/assets/ICLabelNet.onnx"));
      wheel.write(weights);
    }
    product.with("PULSEBENCH_PYTHON", folder.resolve("absent"));
    stored(set, "--set=iclabel.weights=a.whl").ok();
    String fromWheel = product.text("out/components.csv");
    stored(set, "--set=iclabel.weights=" + assets.getParent()).ok();
    assertEquals(fromWheel, product.text("out/components.csv"));
    weights[weights.length / 2] ^= 1;
    Files.write(folder.resolve("changed.onnx"), weights);
    stored(set, "--set=iclabel.weights=changed.onnx").refused("changed.onnx", "damaged");
  }

  @Test
  void withoutWeightsItSaysHowToGetThem() {
    product.with("PULSEBENCH_PYTHON", folder.resolve("absent")).simulate("none", "rateHz=1000");
    product
        .run("tep sim/recording.vhdr --pipeline she --out out")
        .refused("pip install mne-icalabel", "iclabel.weights");
  }

  @Test
  void storedComponentsMustExistAndSuitTheTrials() throws IOException {
    Path set = Product.publicData("iclabel/sample-epo.set");
    Files.writeString(folder.resolve("p.yaml"), STORED.replace("iclabel,", ""));
    assertFalse(stored(set).ok().err().contains("file-mismatch"));
    assertEquals(
        1, components("out").stream().mapToDouble(row -> Double.parseDouble(row[11])).sum(), 1e-4);
    stored(set, "--set=channels.bad=Cz").refused("sample-epo.set", "channel Cz");
    product.run("convert", set, "plain.vhdr").ok();
    product.run("convert plain.vhdr plain.set").ok();
    stored(set, "--set=ica#1.file=plain.set").refused("plain.set", "no ICA weights");
    Files.writeString(
        folder.resolve("p.yaml"),
        STORED.replace("ica, iclabel,", "{reference: {to: average}}, ica,"));
    assertTrue(stored(set).ok().err().contains("file-mismatch"));
  }

  @ParameterizedTest
  @CsvSource({"she, eye", "aaratep, blink"})
  void realBlinksAreFoundAndRemoved(String pipeline, String kind) throws IOException {
    String python = Judges.python();
    // At its own 160 Hz the minute has too few samples for ICA on 64 channels.
    product
        .execute(
            python,
            "-c",
            """
            import sys, mne, numpy, scipy.signal
            raw = mne.io.read_raw_edf(sys.argv[1], verbose='error')
            scipy.signal.resample_poly(raw.get_data() * 1e6, 25, 4, axis=1).T.astype('<f4').tofile('rest.eeg')
            common = '[Common Infos]\\nDataFile=rest.eeg\\n'
            open('rest.vhdr', 'w').write('Brain Vision Data Exchange Header File Version 1.0\\n' + common
                + 'MarkerFile=rest.vmrk\\nDataFormat=BINARY\\nDataOrientation=MULTIPLEXED\\nNumberOfChannels=64\\n'
                + 'SamplingInterval=1000\\n[Binary Infos]\\nBinaryFormat=IEEE_FLOAT_32\\n[Channel Infos]\\n'
                + ''.join(f'Ch{c + 1}={name.strip(".")},,1,uV\\n' for c, name in enumerate(raw.ch_names)))
            open('rest.vmrk', 'w').write('Brain Vision Data Exchange Marker File, Version 1.0\\n' + common
                + '[Marker Infos]\\n' + ''.join(f'Mk{k + 1}=Stimulus,S  1,{1100 + 2500 * k},1,0\\n' for k in range(23)))
            """,
            Product.publicData("rest/S001R01.edf"))
        .ok();
    product
        .with("PULSEBENCH_PYTHON", python)
        .run("tep rest.vhdr --out out --trials vhdr --pipeline " + pipeline)
        .ok();
    assertArrayEquals(
        new String[] {"1", "1", "true", kind}, Arrays.copyOf(components("out").get(0), 4));
    int fp1 = 21;
    int oz = 61;
    assertTrue(size("out/trials.eeg", fp1, 0.99) < 0.3 * size("rest.eeg", fp1, 0.99));
    assertTrue(size("out/trials.eeg", oz, 0.5) > 0.5 * size("rest.eeg", oz, 0.5));
  }

  /** A quantile of a channel's distance from the mean of all 64. */
  private double size(String file, int channel, double quantile) throws IOException {
    FloatBuffer values =
        ByteBuffer.wrap(Files.readAllBytes(folder.resolve(file)))
            .order(ByteOrder.LITTLE_ENDIAN)
            .asFloatBuffer();
    double[] sizes =
        IntStream.range(0, values.limit() / 64)
            .mapToDouble(
                i ->
                    Math.abs(
                        values.get(64 * i + channel)
                            - IntStream.range(0, 64).mapToDouble(c -> values.get(64 * i + c)).sum()
                                / 64))
            .sorted()
            .toArray();
    return sizes[(int) (quantile * sizes.length)];
  }
}
