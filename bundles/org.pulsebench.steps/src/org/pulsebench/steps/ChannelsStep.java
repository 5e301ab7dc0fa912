package org.pulsebench.steps;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.BioSemiCap;
import org.pulsebench.core.data.Channel;
import org.pulsebench.core.data.ChannelType;
import org.pulsebench.core.data.Data;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.Position;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.data.TenFive;
import org.pulsebench.core.io.Formats;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.plugin.Step;
import org.pulsebench.core.plugin.Traits;
import org.pulsebench.core.settings.Role;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.core.text.Words;

/** Applies what the user knows about the channels, and says which are left out. */
public final class ChannelsStep implements Step<Data, ChannelsStep.Settings> {
  /** What the channels' names mean. */
  public enum Cap {
    AUTO,
    NONE,
    TEN_FIVE,
    BIOSEMI32,
    BIOSEMI64,
    BIOSEMI128,
    BIOSEMI160,
    BIOSEMI256
  }

  /** Names may differ from the file's in case. */
  public record Settings(
      @Setting(
              label = "Electrode file",
              role = Role.OF_RECORDING,
              help = "A file of positions, which replace the standard ones.")
          Optional<Path> electrodes,
      @Setting(
              label = "EEG channels",
              role = Role.OF_RECORDING,
              help = "Channels that are EEG, although their names suggest otherwise.")
          List<String> eeg,
      @Setting(
              label = "Other channels",
              role = Role.OF_RECORDING,
              help = "Channels that are not EEG, although their names do not show it.")
          List<String> notEeg,
      @Setting(
              label = "Bad channels",
              role = Role.OF_RECORDING,
              help = "EEG channels to leave out. Their results are NaN.")
          List<String> bad,
      @Setting(
              label = "Cap",
              role = Role.OF_RECORDING,
              initial = "auto",
              help =
                  "What gives positions to the names if there is no electrode file: the 10-05"
                      + " system, a cap of BioSemi's, or none. Automatic keeps the file's"
                      + " positions, and else judges the names as a whole.")
          Cap cap,
      @Setting(
              label = "Online reference",
              role = Role.OF_RECORDING,
              help =
                  "The electrode that the EEG was recorded against, which counts as a channel of"
                      + " zeros; or \"none\". By default the file's, or a usual site that is zero.")
          String reference) {}

  @Override
  public Traits traits(Settings settings) {
    return Traits.PER_TRIAL.linear();
  }

  @Override
  public Data apply(Data given, Settings settings, Context context) {
    Data input =
        given instanceof Recording recording
            ? OnlineReference.include(recording, settings.reference(), context)
            : given;
    Montage montage = input.montage();
    montage = change(montage, settings.eeg(), channel -> channel.withType(ChannelType.EEG));
    montage = change(montage, settings.notEeg(), channel -> channel.withType(ChannelType.MISC));
    montage =
        change(montage, settings.bad(), channel -> channel.withFault("was marked bad by the user"));
    montage =
        settings.electrodes().isPresent()
            ? place(montage, settings.electrodes().get(), context)
            : place(montage, settings.cap(), context);
    if (montage.goodEeg().length == 0) {
      throw new InputException(
          "There is no good EEG channel. Name some with --set channels.eeg=NAME,NAME.");
    }
    if (!settings.bad().isEmpty()) {
      context.report(
          FindingCode.CHANNELS_LEFT_OUT
              .of("Left out " + Words.list("channel", settings.bad()) + ", marked bad by the user.")
              .onChannels(settings.bad()));
    }
    List<String> others = new ArrayList<>();
    for (ChannelType type : ChannelType.values()) {
      List<String> names = montage.pick(montage.indices(channel -> channel.type() == type)).names();
      if (type != ChannelType.EEG && !names.isEmpty()) {
        others.add(Words.list(names) + " (" + type + ")");
      }
    }
    if (!others.isEmpty()) {
      context.report(
          FindingCode.NOT_EEG.of(
              "Left out the channels that are not EEG: " + String.join("; ", others) + "."));
    }
    Montage unplaced = montage.pick(montage.indices(c -> c.isGoodEeg() && c.position().isEmpty()));
    if (unplaced.size() > 0 && unplaced.size() < montage.goodEeg().length) {
      context.report(
          FindingCode.NO_POSITION
              .of(
                  "No position is known for "
                      + Words.list("channel", unplaced.names())
                      + ", taken as EEG but missing from the maps. Name any that is not EEG with"
                      + " --set channels.notEeg=NAME.")
              .onChannels(unplaced.names()));
    }
    return input.withMontage(montage);
  }

  private static Montage change(
      Montage montage, List<String> names, UnaryOperator<Channel> change) {
    Montage changed = montage;
    for (String name : names) {
      int index = montage.indexOf(name);
      changed = changed.with(index, change.apply(montage.get(index)));
    }
    return changed;
  }

  private static Montage place(Montage montage, Cap cap, Context context) {
    Map<String, Position> sites = new HashMap<>();
    switch (cap) {
      case AUTO -> {
        return placeByNames(montage, context);
      }
      case NONE -> {
        return montage.withPositions(Map.of());
      }
      case TEN_FIVE ->
          montage
              .pick(montage.eeg())
              .names()
              .forEach(name -> TenFive.position(name).ifPresent(site -> sites.put(name, site)));
      case BIOSEMI32 -> sites.putAll(BioSemiCap.PINS_32.positions());
      case BIOSEMI64 -> sites.putAll(BioSemiCap.PINS_64.positions());
      case BIOSEMI128 -> sites.putAll(BioSemiCap.PINS_128.positions());
      case BIOSEMI160 -> sites.putAll(BioSemiCap.PINS_160.positions());
      case BIOSEMI256 -> sites.putAll(BioSemiCap.PINS_256.positions());
    }
    Montage placed = montage.withPositions(sites);
    if (placed.placedEeg().length == 0 || cap != Cap.TEN_FIVE && montage.hasStandardLabels()) {
      throw new InputException(
          "The channels are not named as those of the cap in channels.cap. Leave that setting out,"
              + " or give --electrodes.");
    }
    return placed;
  }

  /** Says so where the names could have been read in another way. */
  private static Montage placeByNames(Montage montage, Context context) {
    Montage placed = montage.withStandardPositions();
    BioSemiCap.of(placed)
        .filter(cap -> placed.withPositions(cap.positions()).equals(placed))
        .ifPresent(
            cap ->
                context.report(
                    FindingCode.INPUT_INTERPRETED.of(
                        "The channels were taken as the pins of BioSemi's standard cap of "
                            + cap.size()
                            + ", and placed so. For another layout, give --electrodes or --set"
                            + " channels.cap=…, which may be none.")));
    int alike =
        placed.indices(
                channel ->
                    channel.type() == ChannelType.EEG
                        && TenFive.position(channel.name()).isPresent())
            .length;
    if (placed.placedEeg().length == 0 && alike > 0 && 2 * alike >= placed.eeg().length) {
      context.report(
          FindingCode.INPUT_INTERPRETED.of(
              "The channels' names count along strips, so they were not taken as sites on the"
                  + " scalp, and have no positions. If they are 10-05 labels, give --set"
                  + " channels.cap=ten-five."));
    }
    return placed;
  }

  private static Montage place(Montage montage, Path file, Context context) {
    Montage placed = montage.withPositions(Formats.readPositions(file, context));
    if (placed.indices(channel -> channel.position().isPresent()).length == 0) {
      throw new InputException(
          file, "none of its names is a channel of the recording. Use the file of this cap.");
    }
    return placed;
  }

  @Override
  public String describe(Settings settings) {
    return "Only EEG channels were analysed"
        + (settings.bad().isEmpty() ? "." : ", without " + Words.list(settings.bad()) + ".");
  }
}
