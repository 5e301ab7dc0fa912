package org.pulsebench.product;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Recordings as labs have them, from the file to the TEP. */
class LabFilesTest {
  @TempDir Path folder;

  /**
   * 30 trials at 2 kHz: a bump of 5 µV at 40 ms after the last pulse, and after each pulse a spike
   * and a decay of 10 ms.
   */
  private void record(List<Integer> pulsesMs, List<Integer> markedMs) throws IOException {
    int length = 4000;
    Random random = new Random(1);
    ByteBuffer samples = ByteBuffer.allocate(30 * length * 8).order(ByteOrder.LITTLE_ENDIAN);
    StringBuilder markers = new StringBuilder("[Marker Infos]\n");
    for (int trial = 0; trial < 30; trial++) {
      for (int i = 0; i < length; i++) {
        double ms = i / 2.0 - 1000;
        double uv =
            5 * Math.exp(-Math.pow((ms - 40) / 4, 2))
                + 20 * Math.sin(2 * Math.PI * (ms / 20 + trial / 30.0));
        uv +=
            pulsesMs.stream()
                .mapToDouble(at -> ms < at ? 0 : ms == at ? 30_000 : 400 * Math.exp((at - ms) / 10))
                .sum();
        samples
            .putFloat((float) (uv + random.nextGaussian()))
            .putFloat((float) (random.nextGaussian() - uv));
      }
      for (int at : markedMs) {
        markers.append(
            "Mk"
                + markers.length()
                + "=Stimulus,S  1,"
                + (trial * length + 2000 + 2 * at)
                + ",1,0\n");
      }
    }
    Files.write(folder.resolve("a.eeg"), samples.array());
    Files.writeString(folder.resolve("a.vmrk"), markers);
    Files.writeString(
        folder.resolve("a.vhdr"),
        "[Common Infos]\n"
            + "DataFile=a.eeg\n"
            + "MarkerFile=a.vmrk\n"
            + "NumberOfChannels=2\n"
            + "SamplingInterval=499.99999995\n"
            + "[Binary Infos]\n"
            + "BinaryFormat=IEEE_FLOAT_32\n"
            + "[Channel Infos]\n"
            + "Ch1=EEG C4-Ref\n"
            + "Ch2=FP2\n");
  }

  private static void assertResponse(Product product) {
    Map<String, double[]> tep = product.columns("out/tep.csv");
    for (int i = 0; i < tep.get("time_ms").length; i++) {
      double ms = tep.get("time_ms")[i];
      if (ms < -5 || ms > 15) {
        assertEquals(
            5 * Math.exp(-Math.pow((ms - 40) / 4, 2)), tep.get("EEG C4-Ref")[i], 1.2, "at " + ms);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {3, 6, 50})
  void pairsAndTrainsAreTimedFromTheirLastPulse(int apartMs) throws IOException {
    List<Integer> pulses =
        apartMs < 50 ? List.of(-apartMs, 0) : List.of(-3 * apartMs, -2 * apartMs, -apartMs, 0);
    record(pulses, pulses);
    Product product = new Product(folder);
    assertTrue(product.run("tep a.vhdr --out out").ok().err().contains("30 pairs or trains"));
    assertEquals(
        30, product.json("out/summary.json").getAsJsonObject("trials").get("accepted").getAsInt());
    assertResponse(product);
  }

  @Test
  void aPulseWithoutMarkerIsPointedOutAndCanBeAdded() throws IOException {
    record(List.of(-12, 0), List.of(-12));
    Product product = new Product(folder);
    assertTrue(product.run("tep a.vhdr --out out").err().contains("--set pulses.pairMs=12."));
    assertFalse(
        product.run("tep a.vhdr --out out --set pulses.pairMs=12").ok().err().contains("pairMs"));
    assertResponse(product);
  }

  @Test
  void withoutPulsesThereIsNoTep() throws IOException {
    record(List.of(), List.of());
    new Product(folder).run("tep a.vhdr --out out").refused("a.vhdr", "No pulse");
  }

  @Test
  void aFewSamplesAreTooFewToFit() throws IOException {
    Files.writeString(
        folder.resolve("short.csv"), "time_ms,C3,C4\n-20,0,0\n-10,1,2\n0,9,-9\n10,5,-5\n");
    var result = new Product(folder).run("tep short.csv --out out");
    result.refused("No EEG channel could be cleaned");
    assertTrue(result.err().contains("given 2 samples from the pulse on, at 100 Hz"), result.err());
  }

  @Test
  void trialsAndAveragesEnterWhereTheyFitAndMneReadsThem() throws IOException {
    record(List.of(0), List.of(0));
    Product product = new Product(folder);
    Files.writeString(
        folder.resolve("cut.yaml"), "My pipeline\n\nsteps: [pulses, realign, epoch, average]");
    product.run("tep a.vhdr --out cut --pipeline cut.yaml --trials set").ok();
    product.run("convert cut/tep.vhdr average.set").ok();
    product.run("convert a.vhdr whole.set").ok();
    for (String file : List.of("whole.set", "cut/trials.set", "average.set")) {
      // The windows touch both edges of the file's trials.
      assertFalse(
          product
              .run("tep --out out --set baseline.fromMs=-100 --set measure.lateToMs=700", file)
              .ok()
              .err()
              .matches("(?s).*(Doubt|Note|Warning): .*"),
          file);
      assertResponse(product);
    }
    product.assumeMne();
    product
        .execute(
            Product.PYTHON,
            "-c",
            """
            import mne, numpy as np
            want = np.fromfile('a.eeg', '<f4').reshape(-1, 2).T * 1e-6
            raw = mne.io.read_raw_eeglab('whole.set')
            assert raw.ch_names == ['EEG C4-Ref', 'FP2'] and raw.info['sfreq'] == 2000
            assert np.allclose(raw.get_data(), want, atol=1e-10)
            assert list(mne.events_from_annotations(raw)[0][:, 0]) == list(range(1999, 120000, 4000))
            right, front, _ = raw.info['chs'][0]['loc'][:3]
            assert right > 0 and abs(front) < right / 2
            cut = want.reshape(2, 30, 4000)[:, :, 1800:3401].transpose(1, 0, 2)
            epochs = mne.read_epochs_eeglab('cut/trials.set')
            assert epochs.tmin == -0.1 and np.allclose(epochs.get_data(), cut, atol=1e-10)
            assert np.allclose(mne.io.read_raw_eeglab('average.set').get_data(), cut.mean(0), atol=1e-8)
            """)
        .ok();
  }

  @Test
  void infoReadsAnElectrodeTableNamedCsv() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("electrodes.csv"),
            "name,x,y,z\nFz,0,63.6,63.6\nCz,0,0,90\nC3,-63.6,0,63.6\nC4,63.6,0,63.6\nOz,0,-90,0\n");
    assertEquals(
        5, new Product(folder).run("info --json", file).json().getAsJsonArray("channels").size());
  }
}
