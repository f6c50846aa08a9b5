package io.faintline.recordings;

import io.faintline.tracker.Frame;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** Cuts frames out of batches of an array, whichever axis is time and whichever varies fastest. */
final class ArrayReader implements FrameReader {
  /** A batch takes at most an eighth of the heap, and no more than this. */
  private static final long MAX_BATCH_BYTES = 256L << 20;

  private final Path file;
  private final Framing framing;
  private final boolean columnMajor;
  private final StoredArray.Slabs slabs;
  private final long frames;

  /** How many of a frame's cells lie side by side in the file. */
  private final int run;

  private final int batchFrames;
  private float[] batch = new float[0];
  private long next;

  ArrayReader(Path file, StoredArray array, int timeAxis, Framing framing) throws IOException {
    this.file = file;
    this.framing = framing;
    columnMajor = array.columnMajor();
    long[] lengths = array.storedLengths();
    int axis = array.storedAxis(timeAxis);
    frames = lengths[axis];
    run = (int) StoredArray.product(lengths, axis + 1, lengths.length);
    slabs = array.storage().open(lengths, axis);
    long budget = Math.min(MAX_BATCH_BYTES, Runtime.getRuntime().maxMemory() / 8);
    long frameBytes =
        (long) framing.geometry().cells() * Math.max(Float.BYTES, array.type().bytes());
    batchFrames =
        (int) Math.max(1, Math.min(Math.min(frames, slabs.preferredCount()), budget / frameBytes));
  }

  @Override
  public @Nullable Frame next() {
    if (next == frames) {
      return null;
    }
    float[] cells = Damage.guard(file, this::storedCells);
    return framing.frame(next++, columnMajor ? transposed(cells) : cells);
  }

  private float[] storedCells() throws IOException {
    float[] cells = new float[framing.geometry().cells()];
    if (batchFrames == 1) {
      slabs.read(next, 1, cells);
      return cells;
    }
    int index = (int) (next % batchFrames);
    int count = (int) Math.min(batchFrames, frames - (next - index));
    if (next == 0) {
      batch = new float[batchFrames * cells.length];
    }
    if (index == 0) {
      slabs.read(next, count, batch);
    }
    for (int i = 0; i < cells.length / run; i++) {
      System.arraycopy(batch, (i * count + index) * run, cells, i * run, run);
    }
    return cells;
  }

  private float[] transposed(float[] byColumn) {
    int rows = framing.geometry().rows().count();
    int cols = framing.geometry().cols().count();
    float[] byRow = new float[byColumn.length];
    for (int col = 0; col < cols; col++) {
      for (int row = 0; row < rows; row++) {
        byRow[row * cols + col] = byColumn[col * rows + row];
      }
    }
    return byRow;
  }

  @Override
  public void close() {
    Damage.close(file, slabs);
  }
}
