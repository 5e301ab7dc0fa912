package org.pulsebench.contrast;

import java.util.List;
import org.pulsebench.signal.Vectors;

/**
 * The people of a test. Factors within subjects are taken out first, by differences, so that each
 * person has one response and the responses are independent.
 *
 * @param members for each cell, the subject of each of its members
 * @param signs for each cell, its sign in a subject's response
 * @param averaging how a subject's several recordings of a cell were averaged, in prose
 */
record Subjects(
    List<String> names, List<int[]> members, double[] signs, LinearModel model, String averaging) {
  /** Each subject's response, from the members of each cell. */
  List<double[]> combine(List<List<double[]>> cells) {
    double[][] responses = new double[names.size()][cells.get(0).get(0).length];
    for (int cell = 0; cell < signs.length; cell++) {
      for (int k = 0; k < members.get(cell).length; k++) {
        Vectors.addScaled(responses[members.get(cell)[k]], signs[cell], cells.get(cell).get(k));
      }
    }
    return List.of(responses);
  }
}
