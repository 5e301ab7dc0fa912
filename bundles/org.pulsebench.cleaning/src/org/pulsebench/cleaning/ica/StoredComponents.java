package org.pulsebench.cleaning.ica;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.io.Formats;
import org.pulsebench.core.plugin.Components;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.text.Words;
import org.pulsebench.signal.Matrices;
import org.pulsebench.signal.Vectors;

/** Makes a decomposition from a file ready for the trials, and checks that it suits them. */
final class StoredComponents {
  /**
   * Shares of the variance that all channels have in common: what rounding leaves, and what only
   * another reference does.
   */
  private static final double NO_COMMON_SHARE = 1e-8;

  private static final double SOME_COMMON_SHARE = 1e-3;

  private StoredComponents() {}

  /**
   * In the file's order, so that they have EEGLAB's numbers. As after a fit, activations have a
   * variance of 1.
   */
  static Components fitting(Epochs epochs, Path file, Context context) {
    Components stored = Formats.readComponents(file, context);
    int[] channels = channels(stored.montage(), epochs.montage(), file, context);
    double[][] covariance = covariance(epochs, channels, context);
    double[][] unmixing = Vectors.copy(stored.unmixing());
    double[][] patterns = Vectors.copy(stored.patterns());
    for (int k = 0; k < patterns.length; k++) {
      double rms = Math.sqrt(Vectors.dot(unmixing[k], Matrices.times(covariance, unmixing[k])));
      if (rms > 0) {
        Vectors.scale(unmixing[k], 1 / rms);
        Vectors.scale(patterns[k], rms);
      }
    }
    double ours = commonShare(covariance);
    double theirs = commonShare(Matrices.gram(Matrices.transpose(patterns)));
    if (Math.min(ours, theirs) < NO_COMMON_SHARE && Math.max(ours, theirs) > SOME_COMMON_SHARE) {
      context.report(
          FindingCode.FILE_MISMATCH.of(
              "The trials "
                  + (ours < theirs ? "have" : "lack")
                  + " the average reference, unlike the components of "
                  + file.getFileName()
                  + ", so the wrong signals may be subtracted. Give the trials the reference that"
                  + " ICA saw."));
    }
    if (context.latest(Components.Removal.class).isPresent()) {
      context.report(
          FindingCode.FILE_MISMATCH.of(
              "The components of "
                  + file.getFileName()
                  + " follow an earlier ICA, and may no longer fit the trials. Name the file for"
                  + " one round only, as with --set ica#1.file=…."));
    }
    context.note("It holds " + Words.count(patterns.length, "component") + ".");
    return new Components(
        epochs.montage().pick(channels),
        unmixing,
        patterns,
        Map.of(),
        stored.probabilities(),
        stored.declaresAverageReference());
  }

  private static int[] channels(Montage stored, Montage montage, Path file, Context context) {
    List<String> lacking =
        stored.names().stream()
            .filter(name -> montage.find(name).stream().noneMatch(c -> montage.get(c).isGoodEeg()))
            .toList();
    if (!lacking.isEmpty()) {
      throw new InputException(
          file,
          "its components need "
              + Words.list("channel", lacking)
              + ", which the trials do not have as good EEG. Keep them as EEG, or leave ica.file"
              + " empty to fit new components.");
    }
    int[] channels = stored.names().stream().mapToInt(montage::indexOf).toArray();
    if (Arrays.stream(channels).distinct().count() < channels.length) {
      throw new InputException(
          file, "its components name a channel twice. Give each channel a label of its own.");
    }
    List<String> others =
        Arrays.stream(montage.goodEeg())
            .filter(
                c ->
                    !montage.get(c).isReference()
                        && Arrays.stream(channels).noneMatch(own -> own == c))
            .mapToObj(c -> montage.get(c).name())
            .toList();
    if (!others.isEmpty()) {
      context.report(
          FindingCode.STEP_SKIPPED
              .of(
                  "The components of "
                      + file.getFileName()
                      + " do not cover "
                      + Words.list("channel", others)
                      + ", where their artifacts remain.")
              .onChannels(others));
    }
    return channels;
  }

  /** Round each trial's own mean. */
  private static double[][] covariance(Epochs epochs, int[] channels, Context context) {
    int[] usable = IcaStep.usable(epochs);
    double[][] covariance = new double[channels.length][channels.length];
    for (int k = 0; k < epochs.size(); k++) {
      double[][] trial = epochs.trial(k);
      double[][] centred =
          Arrays.stream(channels)
              .mapToObj(
                  c -> {
                    double mean =
                        Arrays.stream(usable).mapToDouble(i -> trial[c][i]).average().orElse(0);
                    return Arrays.stream(usable).mapToDouble(i -> trial[c][i] - mean).toArray();
                  })
              .toArray(double[][]::new);
      Matrices.addScaled(covariance, 1.0 / usable.length / epochs.size(), Matrices.gram(centred));
      context.advance((k + 1.0) / epochs.size());
    }
    return covariance;
  }

  private static double commonShare(double[][] covariance) {
    return Arrays.stream(covariance).flatMapToDouble(Arrays::stream).sum()
        / covariance.length
        / IntStream.range(0, covariance.length).mapToDouble(c -> covariance[c][c]).sum();
  }
}
