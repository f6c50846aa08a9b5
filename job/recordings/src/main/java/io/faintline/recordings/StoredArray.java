package io.faintline.recordings;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.stream.Collectors;

/**
 * An array of numbers in a file, of which only the header has been read.
 *
 * @param name its name in the file; empty where the file has no names
 * @param shape its lengths, in the order in which the program that saved it shows them
 * @param columnMajor whether the first axis varies fastest in the file, as in Fortran and MATLAB
 * @param type the type of its numbers
 * @param storage the way to its numbers
 */
record StoredArray(
    String name, List<Long> shape, boolean columnMajor, SampleType type, Storage storage) {

  /** Deflate shrinks nothing by more than this factor. */
  static final long MAX_DEFLATION = 1032;

  /** The numbers of an array. Axes are counted here from the slowest in the file to the fastest. */
  interface Storage {
    /** Returns how many numbers the file can hold at most, whatever its header says. */
    long capacity() throws IOException;

    /** Starts reading along one axis. */
    Slabs open(long[] lengths, int axis) throws IOException;
  }

  /** Successive ranges of one axis, each with the whole of the other axes. */
  interface Slabs extends Closeable {
    /** Returns the length of range that is read most cheaply, memory permitting. */
    long preferredCount();

    /** Fills the start of {@code cells}, in the file's order. */
    void read(long first, int count, float[] cells) throws IOException;
  }

  /** Returns the lengths from the slowest axis in the file to the fastest. */
  long[] storedLengths() {
    long[] lengths = new long[shape.size()];
    for (int axis = 0; axis < lengths.length; axis++) {
      lengths[storedAxis(axis)] = shape.get(axis);
    }
    return lengths;
  }

  int storedAxis(int axis) {
    return columnMajor ? shape.size() - 1 - axis : axis;
  }

  String shapeText() {
    return shape.isEmpty()
        ? "1"
        : shape.stream().map(String::valueOf).collect(Collectors.joining(" x "));
  }

  /** Returns the product of some lengths, which the caller knows to fit. */
  static long product(long[] lengths, int from, int to) {
    long product = 1;
    for (int axis = from; axis < to; axis++) {
      product *= lengths[axis];
    }
    return product;
  }
}
