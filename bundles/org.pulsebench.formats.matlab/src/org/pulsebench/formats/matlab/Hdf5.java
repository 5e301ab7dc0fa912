package org.pulsebench.formats.matlab;

import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.OrderedDataType;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.pulsebench.core.Limits;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.formats.Binary;
import org.pulsebench.formats.OpenFiles;
import org.pulsebench.formats.SampleType;

/**
 * An HDF5 file whose large data sets are read by range. The library finds them, and is asked for
 * nothing larger than a chunk.
 */
final class Hdf5 {
  /** Deflate cannot pack tighter. */
  private static final long MOST_COMPRESSION = 1100;

  private static final long BAND_BYTES = 16 << 20;

  final HdfFile root;
  private final FileChannel in;
  private final OpenFiles files;
  private final Context context;
  private Optional<FileChannel> unpacked = Optional.empty();

  Hdf5(Path file, OpenFiles files, Context context) throws IOException {
    this.files = files;
    this.context = context;
    in = files.read(file);
    // Its own close fails on a channel, and would only close that.
    root = new HdfFile(files.read(file));
  }

  /** The elements of a small data set, in one array. */
  Object flat(Dataset dataset) {
    Objects.checkIndex(dataset.getSizeInBytes(), Limits.HEADER_BYTES.most());
    return dataset.getDataFlat();
  }

  double[] numbers(Dataset dataset) {
    Object flat = dataset.getSize() == 0 ? new double[0] : flat(dataset);
    return IntStream.range(0, java.lang.reflect.Array.getLength(flat))
        .mapToDouble(k -> ((Number) java.lang.reflect.Array.get(flat, k)).doubleValue())
        .toArray();
  }

  /**
   * Where a numeric data set lies in one piece: in the file itself, or else in a temporary copy.
   */
  MatValue.Block block(Dataset dataset) throws IOException {
    int size = dataset.getDataType().getSize();
    SampleType type =
        dataset.getDataType() instanceof FloatingPoint
            ? SampleType.valueOf("IEEE_FLOAT_" + 8 * size)
            : SampleType.valueOf(
                (((FixedPoint) dataset.getDataType()).isSigned() || size == 8 ? "INT_" : "UINT_")
                    + 8 * size);
    ByteOrder order = ((OrderedDataType) dataset.getDataType()).getByteOrder();
    long bytes =
        Objects.checkIndex(
            Arrays.stream(dataset.getDimensionsAsLong()).reduce(size, Math::multiplyExact),
            MOST_COMPRESSION * in.size());
    if (dataset instanceof ContiguousDataset whole) {
      return new MatValue.Block(
          in,
          Objects.checkFromIndexSize(
              root.getUserBlockSize() + whole.getDataAddress(), bytes, in.size()),
          type,
          order);
    }
    if (unpacked.isEmpty()) {
      unpacked = Optional.of(files.temporary());
    }
    FileChannel copy = unpacked.get();
    long start = copy.size();
    if (dataset instanceof ChunkedDataset chunked) {
      unchunk(chunked, size, copy);
      return new MatValue.Block(copy, start, type, order);
    }
    double[] numbers = numbers(dataset);
    ByteBuffer doubles = ByteBuffer.allocate(Double.BYTES * numbers.length);
    doubles.asDoubleBuffer().put(numbers);
    Binary.write(copy, start, doubles);
    return new MatValue.Block(copy, start, SampleType.IEEE_FLOAT_64, ByteOrder.BIG_ENDIAN);
  }

  /** Puts the chunks together, for a band of the first dimension at a time. */
  private void unchunk(ChunkedDataset dataset, int size, FileChannel copy) throws IOException {
    int rank = dataset.getDimensions().length;
    int[] dims = threefold(dataset.getDimensions());
    int[] chunk = threefold(dataset.getChunkDimensions());
    Objects.checkIndex(
        Arrays.stream(chunk).asLongStream().reduce(size, Math::multiplyExact) - 1, 1 << 30);
    int rowBytes = Math.multiplyExact(Math.multiplyExact(dims[1], dims[2]), size);
    for (int first = 0; first < dims[0]; ) {
      int top = first / chunk[0] * chunk[0];
      int rows =
          (int)
              Math.max(
                  1,
                  Math.min(
                      BAND_BYTES / Math.max(1, rowBytes),
                      Math.min(dims[0], (long) top + chunk[0]) - first));
      byte[] band = new byte[rows * rowBytes];
      for (int y = 0; y < dims[1]; y += chunk[1]) {
        for (int x = 0; x < dims[2]; x += chunk[2]) {
          byte[] bytes =
              dataset.getDecompressedChunk(
                  rank == 3
                      ? new int[] {top, y, x}
                      : rank == 2 ? new int[] {top, x} : new int[] {top});
          for (int row = 0; row < rows; row++) {
            for (int line = 0; line < Math.min(chunk[1], dims[1] - y); line++) {
              System.arraycopy(
                  bytes,
                  ((first - top + row) * chunk[1] + line) * chunk[2] * size,
                  band,
                  row * rowBytes + ((y + line) * dims[2] + x) * size,
                  Math.min(chunk[2], dims[2] - x) * size);
            }
          }
        }
      }
      Binary.write(copy, copy.size(), ByteBuffer.wrap(band));
      first += rows;
      context.advance((double) first / dims[0]);
    }
  }

  private static int[] threefold(int[] dims) {
    Objects.checkIndex(dims.length - 1, 3);
    return dims.length == 3 ? dims : new int[] {dims[0], 1, dims.length == 2 ? dims[1] : 1};
  }
}
