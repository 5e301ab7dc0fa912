package org.pulsebench.report.screen;

import org.pulsebench.core.data.TimeAxis;

/**
 * What the user points at, which all panels of one view model share.
 *
 * @param channel empty if there is none
 */
public record Focus(String channel, double timeMs, Zoom zoom) {
  /** For a view model without channels or times. */
  public static final Focus NONE = new Focus("", Double.NaN, new Zoom(0, 1, 1));

  /** The range of time that is shown, and how much amplitudes are magnified. */
  public record Zoom(double fromMs, double toMs, double gain) {
    /** The part of a range that some data covers. */
    public static Zoom within(TimeAxis times, double fromMs, double toMs) {
      return new Zoom(Math.max(fromMs, times.startMs()), Math.min(toMs, times.endMs()), 1);
    }

    /**
     * This zoom with a range of another width round the same time, moved and cut to lie within the
     * data.
     */
    public Zoom scaled(double factor, double aboutMs, double shiftMs, TimeAxis times) {
      double width =
          Math.min(
              times.endMs() - times.startMs(),
              Math.max(8 * times.stepMs(), factor * (toMs - fromMs)));
      double from = aboutMs - (aboutMs - fromMs) * width / (toMs - fromMs) + shiftMs;
      from = Math.max(times.startMs(), Math.min(times.endMs() - width, from));
      return new Zoom(from, from + width, gain);
    }

    /** This zoom with amplitudes larger by a factor. */
    public Zoom magnified(double factor) {
      return new Zoom(fromMs, toMs, Math.max(1e-5, Math.min(1e3, gain * factor)));
    }
  }

  /** This focus on another channel. */
  public Focus on(String other) {
    return new Focus(other, timeMs, zoom);
  }

  /** This focus at another time. */
  public Focus at(double otherMs) {
    return new Focus(channel, otherMs, zoom);
  }

  /** This focus with another zoom. */
  public Focus with(Zoom other) {
    return new Focus(channel, timeMs, other);
  }
}
