package org.pulsebench.stability;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Channel;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.TenFive;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.text.Words;
import org.pulsebench.signal.Vectors;
import org.pulsebench.tep.MeasureStep;
import org.pulsebench.tep.Site;

/** The channels whose mean is the local TEP. */
record Region(List<String> names) {
  private static final List<String> LEFT = List.of("C3", "C1", "C5", "FC3", "CP3");
  private static final List<String> RIGHT = List.of("C4", "C2", "C6", "FC4", "CP4");
  private static final double NEAR_DEGREES = 12;

  static Region of(
      Evoked result, List<String> given, MeasureStep.Settings measure, Context context) {
    Montage montage = result.montage();
    reportNamesakes(
        montage,
        given.isEmpty() ? measure.site().stream().toList() : given,
        given.isEmpty() ? "--site" : "--roi",
        context);
    List<String> wanted = given.isEmpty() ? standard(result, measure, context) : given;
    List<Channel> channels =
        wanted.stream().map(name -> montage.get(montage.indexOf(name))).distinct().toList();
    List<String> good = channels.stream().filter(Channel::isGoodEeg).map(Channel::name).toList();
    if (good.isEmpty()) {
      throw new InputException(
          "No good EEG channel "
              + (montage.placedEeg().length == 0 && !montage.hasStandardLabels()
                  ? "is known to lie"
                  : "lies")
              + " in the region of the local TEP. Name some with --roi.");
    }
    if (good.size() < channels.size()) {
      context.report(
          FindingCode.REGION_CHOSEN
              .of(
                  "The region is only "
                      + Words.list(good)
                      + ", as its other channels are bad or not EEG.")
              .onChannels(good));
    }
    return new Region(good);
  }

  private static List<String> standard(
      Evoked result, MeasureStep.Settings measure, Context context) {
    Optional<Site> site = Site.of(result, measure);
    boolean right = site.filter(at -> at.position().xMm() > 1).isPresent();
    if (site.filter(Site::isGiven).isEmpty()) {
      context.report(
          FindingCode.REGION_CHOSEN.of(
              "The stimulated side was taken as the "
                  + (right ? "right" : "left")
                  + site.map(at -> ", as the early response is largest near " + at.name())
                      .orElse("")
                  + ". If that is wrong, give --site or --roi."));
    }
    Montage montage = result.montage();
    List<String> labels = right ? RIGHT : LEFT;
    List<String> near = near(montage, labels);
    if (!montage.hasStandardLabels() && !near.isEmpty()) {
      context.report(
          FindingCode.REGION_CHOSEN
              .of(
                  "The channels have no 10-05 labels, so the region is "
                      + Words.list(near)
                      + ", which lie nearest to the sites "
                      + Words.list(labels)
                      + ".")
              .onChannels(near));
    }
    return near;
  }

  private static List<String> near(Montage montage, List<String> labels) {
    return labels.stream()
        .flatMapToInt(label -> montage.findNear(label, NEAR_DEGREES).stream())
        .mapToObj(c -> montage.get(c).name())
        .distinct()
        .toList();
  }

  /**
   * Whoever names only 10-05 labels probably means the sites, and not the pins of a numbered cap.
   */
  private static void reportNamesakes(
      Montage montage, List<String> names, String flag, Context context) {
    if (!names.isEmpty()
        && names.stream()
            .allMatch(name -> TenFive.position(name).isPresent() && montage.find(name).isPresent())
        && !montage.hasStandardLabels()) {
      List<String> near = near(montage, names);
      if (!near.equals(
          names.stream().map(name -> montage.get(montage.indexOf(name)).name()).toList())) {
        context.report(
            FindingCode.AMBIGUOUS_LABEL
                .of(
                    "The region rests on "
                        + Words.list("channel", names)
                        + ", but this montage's names are not 10-05 labels. If you mean the 10-05"
                        + " sites, give "
                        + flag
                        + " "
                        + (near.isEmpty()
                            ? "with the channels that lie there"
                            : String.join(",", near))
                        + ".")
                .onChannels(names));
      }
    }
  }

  /** The mean of the channels that are good in this montage; NaN if none is. */
  double[] mean(Montage montage, double[][] samples) {
    int[] good =
        names.stream().mapToInt(montage::indexOf).filter(c -> montage.get(c).isGoodEeg()).toArray();
    double[] mean = new double[samples[0].length];
    Arrays.stream(good).forEach(c -> Vectors.addScaled(mean, 1, samples[c]));
    Vectors.scale(mean, 1.0 / good.length);
    return mean;
  }

  /** The same of an average. */
  double[] mean(Evoked evoked) {
    Evoked own = evoked.pick(names.stream().mapToInt(evoked.montage()::indexOf).toArray());
    return mean(own.montage(), own.samples());
  }

  /** NaN where a channel holds no data. */
  double[] tep(Evoked evoked) {
    double[] mean = mean(evoked);
    names.stream()
        .mapToInt(evoked.montage()::indexOf)
        .filter(c -> evoked.montage().get(c).isGoodEeg())
        .forEach(c -> Arrays.fill(mean, evoked.times().from(0), evoked.firstValid(c), Double.NaN));
    return mean;
  }
}
