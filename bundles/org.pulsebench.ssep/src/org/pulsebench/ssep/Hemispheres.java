package org.pulsebench.ssep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Channel;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.SsepPeaks;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.text.Words;
import org.pulsebench.signal.Vectors;

/** Gives each channel the response of the opposite hand. */
final class Hemispheres {
  private Hemispheres() {}

  /** With one hand, all good channels take its response. */
  static List<Field> split(List<Hand> hands, boolean crosses, Context context) {
    Montage montage = hands.get(0).response().montage();
    int unplaced = montage.size() - montage.placedEeg().length;
    if (hands.size() > 1 && unplaced > 0) {
      context.report(
          FindingCode.NO_POSITION.of(
              "Without a position, "
                  + Words.count(unplaced, "channel")
                  + " took the hand with the larger response, in place of the opposite hand."));
    }
    List<Field> fields = new ArrayList<>();
    for (Hand hand : hands) {
      Montage own = hand.response().montage();
      List<String> names =
          montage.channels().stream()
              .filter(
                  channel ->
                      handOf(channel, hands) == hand
                          && own.get(own.indexOf(channel.name())).isGoodEeg())
              .map(Channel::name)
              .toList();
      if (names.size() >= Field.FEWEST_CHANNELS) {
        fields.add(Field.of(hand, names, crosses, context));
      } else if (hands.size() > 1) {
        context.report(
            FindingCode.CHANNELS_LEFT_OUT
                .of(
                    "Only "
                        + Words.count(names.size(), "good channel")
                        + " would take the "
                        + hand.name()
                        + " hand, too few to map.")
                .onChannels(names));
      }
    }
    if (fields.isEmpty()) {
      throw new InputException(
          hands.get(0).file(),
          "mapping needs at least "
              + Field.FEWEST_CHANNELS
              + " good EEG channels. Check the recording.");
    }
    return fields;
  }

  private static Hand handOf(Channel channel, List<Hand> hands) {
    if (hands.size() > 1 && channel.position().isPresent()) {
      // The right hand comes first, and belongs to the left hemisphere.
      return hands.get(channel.position().get().xMm() <= 0 ? 0 : 1);
    }
    return Collections.max(hands, Comparator.comparingDouble(hand -> size(hand, channel.name())));
  }

  private static double size(Hand hand, String name) {
    Evoked response = hand.recorded();
    SsepPeaks.Range range = hand.n20().range();
    double rms =
        Vectors.rms(
            response.trace(response.montage().indexOf(name)),
            response.times().from(range.firstFromMs()),
            response.times().to(range.lastMs()));
    return Double.isNaN(rms) ? 0 : rms;
  }

  /** One average of all channels, on the times of the first hand. Those in no field are bad. */
  static Evoked merge(List<Field> fields, Evoked first) {
    Montage montage = first.montage();
    List<Channel> channels = new ArrayList<>(montage.channels());
    channels.replaceAll(
        channel ->
            channel.withFault(channel.fault().orElse("is bad in the recording of its hand")));
    double[][] samples = new double[montage.size()][first.times().count()];
    for (Field field : fields) {
      Evoked own = field.response();
      int shift = (int) Math.round(own.times().position(first.times().startMs()));
      for (int k = 0; k < own.montage().size(); k++) {
        int index = montage.indexOf(own.montage().get(k).name());
        double[] trace = own.trace(k);
        channels.set(index, own.montage().get(k).withName(montage.get(index).name()));
        Arrays.setAll(
            samples[index],
            i -> i + shift >= 0 && i + shift < trace.length ? trace[i + shift] : Double.NaN);
      }
    }
    return Evoked.of(new Montage(channels), first.times(), samples)
        .withFirstValid(IntStream.range(0, montage.size()).map(first::firstValid).toArray());
  }
}
