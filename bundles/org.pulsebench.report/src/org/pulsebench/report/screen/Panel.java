package org.pulsebench.report.screen;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.pulsebench.report.Figure;

/**
 * A figure that depends on the focus.
 *
 * @param variants the names of its forms, if it has several
 * @param figure is called on a background thread
 */
public record Panel(Kind kind, List<String> variants, BiFunction<Focus, Pose, Figure> figure) {
  /** What, beside channel and zoom, makes a panel change. */
  public enum Kind {
    /** Nothing else; the view draws the time cursor over it. */
    PLAIN,
    /** The time of the cursor. */
    AT_CURSOR,
    /** Being turned with the mouse. */
    SOLID
  }

  /** How one view shows its panel: which variant, and from where if it is a solid. */
  public record Pose(int variant, double azimuthDegrees, double polarDegrees) {
    /** The first variant, from the upper left. */
    public static final Pose START = new Pose(0, -90, 50);
  }

  /** A plain panel of one form. */
  public static Panel of(Function<Focus, Figure> figure) {
    return new Panel(Kind.PLAIN, List.of(), (focus, pose) -> figure.apply(focus));
  }
}
