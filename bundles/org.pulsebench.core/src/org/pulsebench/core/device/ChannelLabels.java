package org.pulsebench.core.device;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Channel;
import org.pulsebench.core.text.Words;

/**
 * Names the channels of an amplifier that sends none.
 *
 * @since 0.2
 */
public final class ChannelLabels {
  private ChannelLabels() {}

  /**
   * Gives the user's labels to the first channels, and the fallback names to the rest.
   *
   * @param labels what the user gave; it may be shorter than the list of channels
   * @param fallback a name for every channel
   * @param setting the name under which the user gives labels, as STEP.SETTING
   * @return a new list of channels in µV, which the caller may change
   * @throws InputException if there are more labels than channels
   */
  public static List<Channel> channels(List<String> labels, List<String> fallback, String setting) {
    if (labels.size() > fallback.size()) {
      throw new InputException(
          "There are "
              + labels.size()
              + " labels for "
              + Words.count(fallback.size(), "channel")
              + ". Correct them with --set "
              + setting
              + "=….");
    }
    return Stream.concat(labels.stream(), fallback.stream().skip(labels.size()))
        .map(Channel::of)
        .collect(Collectors.toCollection(ArrayList::new));
  }
}
