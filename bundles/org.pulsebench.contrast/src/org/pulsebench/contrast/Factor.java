package org.pulsebench.contrast;

import java.util.List;

/**
 * Two levels, of which the second is subtracted from the first.
 *
 * @param name empty for the conditions or recordings of a test over trials
 * @param colors that of each level
 * @param isWithin whether each subject has both
 */
record Factor(String name, List<String> levels, List<Integer> colors, boolean isWithin) {
  /** As in "post − pre". */
  String difference() {
    return levels.get(0) + " − " + levels.get(1);
  }
}
