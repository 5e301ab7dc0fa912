package org.pulsebench.core.device;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Channel;
import org.pulsebench.core.text.Words;

/** Names the channels of an amplifier that sends none. */
public final class ChannelLabels {
  private ChannelLabels() {}

  /** The user's labels for the first channels, and the given names for the rest. */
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
