package org.pulsebench.core.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.text.Words;

/**
 * The channels of some data, in the order of its rows.
 *
 * @param channels one for each row
 */
public record Montage(List<Channel> channels) {
  /** Copies the list. */
  public Montage {
    channels = List.copyOf(channels);
  }

  /**
   * Channels in µV, with guessed types and standard positions.
   *
   * @param names the labels, in order
   * @return a montage of good channels, placed as by {@link #withStandardPositions}
   */
  public static Montage of(String... names) {
    return new Montage(Arrays.stream(names).map(Channel::of).toList()).withStandardPositions();
  }

  /** {@return the number of channels} */
  public int size() {
    return channels.size();
  }

  /**
   * {@return one channel}
   *
   * @param index from 0
   * @throws IndexOutOfBoundsException if there is no such channel
   */
  public Channel get(int index) {
    return channels.get(index);
  }

  /** {@return the names, in order} */
  public List<String> names() {
    return channels.stream().map(Channel::name).toList();
  }

  /**
   * {@return the indices, from 0 and in order, of the channels that pass a test}
   *
   * @param test says which channels are wanted
   */
  public int[] indices(Predicate<Channel> test) {
    return IntStream.range(0, size()).filter(index -> test.test(get(index))).toArray();
  }

  /** {@return the indices, from 0, of the EEG channels, bad ones included} */
  public int[] eeg() {
    return indices(channel -> channel.type() == ChannelType.EEG);
  }

  /** {@return the indices, from 0, of the EEG channels that have a position, bad ones included} */
  public int[] placedEeg() {
    return indices(channel -> channel.type() == ChannelType.EEG && channel.position().isPresent());
  }

  /** {@return the indices, from 0, of the EEG channels that are not bad} */
  public int[] goodEeg() {
    return indices(Channel::isGoodEeg);
  }

  /**
   * Finds a channel by its exact name or else, if only one fits, without case and decoration.
   *
   * @param name a label such as "C3" or "EEG C3-Ref"
   * @return its index, from 0; empty if no channel fits, or several do
   */
  public OptionalInt find(String name) {
    for (int c = 0; c < size(); c++) {
      if (get(c).name().equals(name)) {
        return OptionalInt.of(c);
      }
    }
    String bare = Channel.bareLabel(name);
    int[] matches = indices(channel -> Channel.bareLabel(channel.name()).equals(bare));
    return matches.length == 1 ? OptionalInt.of(matches[0]) : OptionalInt.empty();
  }

  /**
   * Finds a channel that must exist, as {@link #find} does.
   *
   * @param name a label such as "C3" or "EEG C3-Ref"
   * @return its index, from 0
   * @throws InputException with a suggestion, if no channel fits or several do
   */
  public int indexOf(String name) {
    return find(name)
        .orElseThrow(
            () ->
                new InputException(
                    "There is no channel "
                        + Words.quote(name)
                        + ". "
                        + Words.suggest(name, names())));
  }

  /**
   * {@return some of the channels, in the order given}
   *
   * @param indices from 0
   */
  public Montage pick(int... indices) {
    return new Montage(Arrays.stream(indices).mapToObj(this::get).toList());
  }

  /**
   * {@return this montage with one channel replaced}
   *
   * @param index from 0
   * @param channel takes the place of the one at that index
   */
  public Montage with(int index, Channel channel) {
    List<Channel> changed = new ArrayList<>(channels);
    changed.set(index, channel);
    return new Montage(changed);
  }

  /**
   * Decides for the montage as a whole whether its labels name sites of the 10-05 system. At least
   * half of the EEG labels must, apart from those that count along a strip or a cable: P1 to P8
   * without Pz, or C1 to C32.
   *
   * @return whether a channel named C3 lies at C3
   * @since 0.2
   */
  public boolean hasStandardLabels() {
    List<String> labels = pick(eeg()).names();
    Set<String> contacts = ContactRuns.among(labels);
    return 2
            * labels.stream()
                .filter(
                    label ->
                        TenFive.position(label).isPresent()
                            && !contacts.contains(Channel.bareLabel(label)))
                .count()
        >= labels.size();
  }

  /**
   * Gives ideal positions to the EEG channels that have none, if the montage {@link
   * #hasStandardLabels has standard labels}, or if it is a {@link BioSemiCap} without any position.
   *
   * @return a montage with these positions, or this one if its labels give none
   */
  public Montage withStandardPositions() {
    if (!hasStandardLabels()) {
      return BioSemiCap.of(this)
          .filter(cap -> placedEeg().length == 0)
          .map(cap -> withPositions(cap.positions()))
          .orElse(this);
    }
    List<Channel> placed = new ArrayList<>(channels);
    for (int index : eeg()) {
      Channel channel = get(index);
      if (channel.position().isEmpty()) {
        placed.set(index, channel.withPosition(TenFive.position(channel.name())));
      }
    }
    return new Montage(placed);
  }

  /**
   * {@return this montage with positions by name} Measured and ideal positions do not mix, so a
   * channel that is not named has none.
   *
   * @param positions by label, matched as by {@link #find}; unknown labels are passed over
   */
  public Montage withPositions(Map<String, Position> positions) {
    List<Channel> placed = new ArrayList<>(channels);
    placed.replaceAll(channel -> channel.withPosition(Optional.empty()));
    positions.forEach(
        (name, position) ->
            find(name).ifPresent(c -> placed.set(c, get(c).withPosition(Optional.of(position)))));
    return new Montage(placed);
  }

  /**
   * {@return the electrode that all EEG was recorded against, if the channels name one}
   *
   * @since 0.2
   */
  public Optional<String> reference() {
    List<String> named =
        pick(eeg()).channels().stream()
            .filter(channel -> !channel.isReference())
            .map(Channel::reference)
            .toList();
    // A few channels on the scalp may be bipolar, or state nothing.
    return named.stream()
        .distinct()
        .filter(name -> !name.isEmpty() && Collections.frequency(named, name) >= 0.8 * named.size())
        .findFirst();
  }

  /**
   * {@return this montage with all EEG recorded against one electrode}
   *
   * @param electrode its name; empty if there is no single one, or it is unknown
   * @since 0.2
   */
  public Montage withReference(String electrode) {
    return new Montage(
        channels.stream()
            .map(
                channel ->
                    channel.type() == ChannelType.EEG ? channel.withReference(electrode) : channel)
            .toList());
  }

  void requireSize(int rows) {
    if (size() != rows) {
      throw new IllegalArgumentException(size() + " channels do not match " + rows + " rows.");
    }
  }

  /**
   * Finds the channel of a 10-05 label, or else the EEG channel nearest to its place. Names count
   * only if the montage {@link #hasStandardLabels has standard labels}.
   *
   * @param label a label of the 10-05 system
   * @param degrees the largest angle from its standard place, seen from the centre of the head
   * @return the channel's index, from 0; empty if none is near enough
   * @throws java.util.NoSuchElementException if the label has no standard place
   */
  public OptionalInt findNear(String label, double degrees) {
    Position centre = centre();
    Position place = TenFive.position(label).orElseThrow();
    ToDoubleFunction<Integer> angle =
        c -> get(c).position().get().minus(centre).angleDegrees(place);
    return IntStream.concat(
            find(label).stream().filter(c -> hasStandardLabels()),
            Arrays.stream(placedEeg())
                .boxed()
                .filter(c -> angle.applyAsDouble(c) <= degrees)
                .sorted(Comparator.comparingDouble(angle))
                .mapToInt(c -> c))
        .findFirst();
  }

  /** {@return the centre of the head on which the EEG channels lie} */
  public Position centre() {
    return Landmarks.centre(
        Arrays.stream(placedEeg()).mapToObj(c -> get(c).position().get()).toList());
  }

  /**
   * Finds the good EEG channels of a region.
   *
   * @param names its channels; none stands for the whole head
   * @return their indices, from 0, without those that are bad or not EEG
   * @throws InputException if a name is unknown, or if no good channel is left
   * @since 0.2
   */
  public int[] region(List<String> names) {
    int[] good =
        names.isEmpty()
            ? goodEeg()
            : names.stream()
                .mapToInt(this::indexOf)
                .distinct()
                .filter(c -> get(c).isGoodEeg())
                .toArray();
    if (good.length == 0) {
      throw new InputException("No good EEG channel lies in the region. Name some with --roi.");
    }
    return good;
  }
}
