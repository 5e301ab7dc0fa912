package org.pulsebench.formats.matlab;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.Limits;
import org.pulsebench.core.data.Channel;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.plugin.Components;
import org.pulsebench.signal.Matrices;

/** Reads the ICA decomposition in the structure EEG. */
final class EeglabComponents {
  private EeglabComponents() {}

  static Components read(Path file, MatValue eeg) throws IOException {
    double[][] weights = matrix(eeg.field("icaweights"));
    double[][] sphere = matrix(eeg.field("icasphere"));
    if (weights.length == 0 || sphere.length == 0) {
      throw new InputException(
          file,
          "it holds no ICA weights. Run ICA in EEGLAB and save the data set, or leave ica.file"
              + " empty.");
    }
    Montage montage = channels(file, eeg, sphere[0].length);
    if (weights[0].length != sphere.length || weights.length > montage.size()) {
      throw mismatch(file);
    }
    double[][] unmixing = Matrices.times(weights, sphere);
    if (!Double.isFinite(Matrices.dot(unmixing, unmixing))) {
      throw mismatch(file);
    }
    double[][] mixing = matrix(eeg.field("icawinv"));
    double[][] patterns = mixing.length > 0 ? Matrices.transpose(mixing) : pseudoInverse(unmixing);
    if (patterns.length != unmixing.length
        || patterns[0].length != montage.size()
        || !Double.isFinite(Matrices.dot(patterns, patterns))) {
      throw mismatch(file);
    }
    return new Components(
        montage,
        unmixing,
        patterns,
        Map.of(),
        new double[0][],
        eeg.field("ref").text().equals("averef"));
  }

  private static Montage channels(Path file, MatValue eeg, int count) throws IOException {
    Limits.CHANNELS.check(file, count);
    List<MatValue> locations = eeg.field("chanlocs").items();
    double[] numbers = eeg.field("icachansind").numbers();
    double total = locations.isEmpty() ? eeg.field("nbchan").number() : locations.size();
    if (numbers.length == 0 ? count != total : numbers.length != count) {
      throw mismatch(file);
    }
    List<Channel> channels = new ArrayList<>();
    for (int k = 0; k < count; k++) {
      int number = numbers.length == 0 ? k + 1 : (int) numbers[k];
      if (!(number >= 1 && number <= total)) {
        throw mismatch(file);
      }
      String label = locations.isEmpty() ? "" : locations.get(number - 1).field("labels").text();
      channels.add(Channel.of(label.isEmpty() ? "" + number : label));
    }
    return new Montage(channels);
  }

  /** By rows; none if the value is not a matrix. */
  private static double[][] matrix(MatValue value) throws IOException {
    double[] numbers = value.numbers();
    int rows = numbers.length == 0 ? 0 : (int) value.dims()[0];
    return IntStream.range(0, rows)
        .mapToObj(
            row ->
                IntStream.range(0, numbers.length / rows)
                    .mapToDouble(column -> numbers[column * rows + row])
                    .toArray())
        .toArray(double[][]::new);
  }

  private static double[][] pseudoInverse(double[][] unmixing) {
    return Matrices.times(Matrices.invertCovariance(Matrices.gram(unmixing)), unmixing);
  }

  private static InputException mismatch(Path file) {
    return new InputException(
        file,
        "its icaweights, icasphere, icawinv and icachansind do not fit each other or its channels."
            + " Run ICA again in EEGLAB.");
  }
}
