package org.pulsebench.formats;

import java.io.IOException;
import java.util.Arrays;
import java.util.function.IntFunction;
import org.pulsebench.core.data.SampleSource;

/**
 * Sources that lie end to end.
 *
 * @param starts the first sample of each, in order
 */
public record Pieces(int channels, long[] starts, IntFunction<SampleSource> piece)
    implements SampleSource {
  @Override
  public double[][] read(long from, int count) throws IOException {
    double[][] block = new double[channels][count];
    int found = Arrays.binarySearch(starts, from);
    int done = 0;
    for (int k = found >= 0 ? found : -found - 2; done < count; k++) {
      int length =
          (int)
              Math.min(
                  count - done,
                  (k + 1 < starts.length ? starts[k + 1] : Long.MAX_VALUE) - from - done);
      double[][] part = piece.apply(k).read(from + done - starts[k], length);
      for (int c = 0; c < channels; c++) {
        System.arraycopy(part[c], 0, block[c], done, length);
      }
      done += length;
    }
    return block;
  }
}
