package org.pulsebench.device.neurone;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Channel;
import org.pulsebench.core.data.ChannelType;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.device.ChannelLabels;
import org.pulsebench.core.plugin.Finding;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.text.Words;

/** Decides which channels the units have, also where they send no start packet. */
final class Layout {
  private final NeurOneDevice.Settings settings;
  private final Consumer<Finding> findings;

  Layout(NeurOneDevice.Settings settings, Consumer<Finding> findings) {
    this.settings = settings;
    this.findings = findings;
  }

  /** Reads items such as "33" and "41-72". */
  static List<Integer> inputNumbers(List<String> items) {
    List<Integer> inputs = new ArrayList<>();
    for (String item : items) {
      Matcher range = Pattern.compile("(\\d{1,4})(?:\\h*[-–:]\\h*(\\d{1,4}))?").matcher(item);
      int from = range.matches() ? Integer.parseInt(range.group(1)) : 0;
      int to = from > 0 && range.group(2) != null ? Integer.parseInt(range.group(2)) : from;
      if (from < 1 || to < from || to > Setup.LAST_INPUT) {
        throw new IllegalArgumentException(
            "inputs takes numbers from 1 to 1200 and ranges, as in 1-32,41-72, not "
                + Words.quote(item)
                + ".");
      }
      IntStream.rangeClosed(from, to).forEach(inputs::add);
    }
    if (Set.copyOf(inputs).size() < inputs.size()) {
      throw new IllegalArgumentException("inputs names an input twice.");
    }
    return inputs;
  }

  /** Whether more of a unit's samples are needed to tell if its last channel holds triggers. */
  boolean isUndecided(MainUnit unit) {
    return !unit.announced
        && settings.triggerChannel().isEmpty()
        && settings.inputs().isEmpty()
        && fitsTriggers(unit);
  }

  private static boolean fitsTriggers(MainUnit unit) {
    return (unit.queue.element().channels() > 1 || unit.number != MainUnit.STAND_ALONE)
        && lastChannel(unit).allMatch(Triggers::fitsChannel);
  }

  private static IntStream lastChannel(MainUnit unit) {
    return unit.queue.stream().flatMapToInt(SamplesPacket::lastChannel);
  }

  /** Gives a setup to each unit that lacks one, and names all their channels. */
  Montage montage(List<MainUnit> units) {
    List<Integer> inputs = new ArrayList<>();
    List<Boolean> bipolar = new ArrayList<>();
    for (MainUnit unit : units) {
      if (!unit.announced) {
        unit.setup = Optional.of(assume(unit, inputs.size()));
      }
      List<Integer> own = unit.setup.get().analogInputs();
      boolean numbered =
          unit.announced || !settings.inputs().isEmpty() || areWholeAmplifiers(unit, own.size());
      inputs.addAll(own);
      own.forEach(input -> bipolar.add(numbered && Setup.isBipolar(input)));
    }
    if (inputs.isEmpty()) {
      throw new InputException(
          "NeurOne sends only its trigger channel. Add the inputs to Digital Out.");
    }
    List<String> labels = settings.labels();
    if (labels.size() == inputs.size() + 1 && isTriggerLabel(labels.size() - 1)) {
      labels = labels.subList(0, inputs.size());
    }
    List<Channel> channels =
        ChannelLabels.channels(
            labels,
            IntStream.range(0, inputs.size())
                .mapToObj(c -> (bipolar.get(c) ? prefix(settings.bipolar()) : "E") + inputs.get(c))
                .toList(),
            "neurone.labels");
    for (int c = 0; c < channels.size(); c++) {
      if (bipolar.get(c) && channels.get(c).type() == ChannelType.EEG) {
        channels.set(c, channels.get(c).withType(ChannelType.valueOf(settings.bipolar().name())));
      }
    }
    return new Montage(channels);
  }

  /** The file holds no types, so the name has to say it. */
  private static String prefix(NeurOneDevice.Bipolar kind) {
    return switch (kind) {
      case MISC -> "BIP";
      case EEG -> "E";
      default -> kind.name();
    };
  }

  private boolean isTriggerLabel(int index) {
    return ChannelType.guess(settings.labels().get(index)) == ChannelType.TRIGGER;
  }

  /** Only then do the positions in a packet tell the inputs. */
  private boolean areWholeAmplifiers(MainUnit unit, int count) {
    boolean whole = count % Setup.AMPLIFIER_INPUTS == 0;
    if (count > 32) {
      findings.accept(
          FindingCode.INPUT_INTERPRETED.of(
              "No start packet names the "
                  + count
                  + " inputs of "
                  + unit
                  + ", so "
                  + (whole ? "the last 8 of every 40 were" : "none was")
                  + " taken for bipolar. If that is wrong, give neurone.inputs."));
    }
    return whole;
  }

  /** The units before this one have a number of channels. */
  private Setup assume(MainUnit unit, int channelsBefore) {
    int columns = unit.queue.element().channels();
    int first = Math.max(0, unit.number - 1) * Setup.UNIT_INPUTS + 1;
    if (!settings.inputs().isEmpty()) {
      List<Integer> own =
          inputNumbers(settings.inputs()).stream()
              .filter(
                  input ->
                      unit.number == MainUnit.STAND_ALONE
                          || input >= first && input < first + Setup.UNIT_INPUTS)
              .toList();
      if (own.size() != columns && own.size() != columns - 1) {
        throw new InputException(
            "neurone.inputs names "
                + Words.count(own.size(), "input")
                + " of "
                + unit
                + ", but it sends "
                + Words.count(columns, "channel")
                + ". List those of Digital Out, without the trigger channel.");
      }
      return Setup.assumed(settings, own, own.size() < columns);
    }
    boolean triggers =
        settings
            .triggerChannel()
            .map(given -> given && (unit.number <= MainUnit.MASTER || looksLikeTriggers(unit)))
            .orElseGet(() -> guessTriggers(unit, channelsBefore + columns));
    return Setup.assumed(
        settings,
        IntStream.range(first, first + columns - (triggers ? 1 : 0)).boxed().toList(),
        triggers);
  }

  /** An input has noise, so it is never exactly zero for most of the time. */
  private static boolean looksLikeTriggers(MainUnit unit) {
    return fitsTriggers(unit)
        && 2 * lastChannel(unit).filter(value -> value == 0).count() > lastChannel(unit).count();
  }

  private boolean guessTriggers(MainUnit unit, int channelsWithLast) {
    boolean labelledAsInput =
        unit.number == MainUnit.STAND_ALONE
            && settings.labels().size() == channelsWithLast
            && !isTriggerLabel(channelsWithLast - 1);
    if (labelledAsInput || !looksLikeTriggers(unit)) {
      return false;
    }
    findings.accept(
        FindingCode.INPUT_INTERPRETED.of(
            "The last channel of "
                + unit
                + " rests at zero, so it was taken for the trigger channel. Without start packets"
                + " every port counts as a stimulus. If it is an input, give"
                + " neurone.triggerChannel=false."));
    return true;
  }
}
