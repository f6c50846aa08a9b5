package io.faintline.recordings;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * Numbers that follow one another in a stream, compressed or not. With time on the slowest axis one
 * pass reads all frames; otherwise each batch of frames takes a pass.
 *
 * @param order the byte order
 * @param capacity the most numbers that the streams can hold
 * @param planes one stream, or those of the real and of the imaginary parts
 */
record FlatStorage(ByteOrder order, long capacity, List<Plane> planes)
    implements StoredArray.Storage {
  private static final int BLOCK_CELLS = 4096;

  /** A stream, and how one number is written in it. */
  record Plane(SampleType encoding, Bytes bytes) {}

  /** Bytes that can be read from their start again. */
  interface Bytes {
    InputStream open() throws IOException;

    static Bytes of(Path file) {
      return () -> Files.newInputStream(file);
    }

    /** Returns these bytes without their first ones. */
    default Bytes from(long offset) {
      return () -> {
        InputStream in = open();
        try {
          in.skipNBytes(offset);
          return in;
        } catch (IOException e) {
          in.close();
          throw e;
        }
      };
    }
  }

  /** Returns the storage of the numbers that fill one stream of at most {@code size} bytes. */
  static FlatStorage of(SampleType encoding, ByteOrder order, Bytes bytes, long size) {
    return new FlatStorage(order, size / encoding.bytes(), List.of(new Plane(encoding, bytes)));
  }

  @Override
  public StoredArray.Slabs open(long[] lengths, int axis) {
    long outer = StoredArray.product(lengths, 0, axis);
    int inner = (int) StoredArray.product(lengths, axis + 1, lengths.length);
    List<Cursor> cursors = planes.stream().map(plane -> new Cursor(plane, order)).toList();
    return new StoredArray.Slabs() {
      @Override
      public long preferredCount() {
        return outer == 1 ? 1 : Long.MAX_VALUE;
      }

      @Override
      public void read(long first, int count, float[] cells) throws IOException {
        int run = count * inner;
        for (int i = 0; i < outer; i++) {
          readRun(cursors, (i * lengths[axis] + first) * inner, cells, i * run, run);
        }
      }

      @Override
      public void close() throws IOException {
        for (Cursor cursor : cursors) {
          cursor.close();
        }
      }
    };
  }

  private void readRun(List<Cursor> cursors, long start, float[] cells, int offset, int length)
      throws IOException {
    SampleType first = planes.get(0).encoding();
    SampleType last = planes.get(planes.size() - 1).encoding();
    for (int done = 0; done < length; done += BLOCK_CELLS) {
      int count = Math.min(BLOCK_CELLS, length - done);
      ByteBuffer real = cursors.get(0).read(start + done, count);
      if (cursors.size() == 1) {
        first.decode(real, cells, offset + done, count);
      } else {
        ByteBuffer imaginary = cursors.get(1).read(start + done, count);
        for (int i = offset + done; i < offset + done + count; i++) {
          cells[i] = SampleType.magnitude(first.number(real), last.number(imaginary));
        }
      }
    }
  }

  /** A place in a stream, which goes back by opening the stream again. */
  private static final class Cursor implements Closeable {
    private final Bytes bytes;
    private final int cellBytes;
    private final ByteBuffer block;
    private InputStream in = InputStream.nullInputStream();
    private long nextCell = Long.MAX_VALUE;

    Cursor(Plane plane, ByteOrder order) {
      bytes = plane.bytes();
      cellBytes = plane.encoding().bytes();
      block = ByteBuffer.allocate(BLOCK_CELLS * cellBytes).order(order);
    }

    ByteBuffer read(long firstCell, int count) throws IOException {
      if (firstCell < nextCell) {
        in.close();
        in = new BufferedInputStream(bytes.open());
        nextCell = 0;
      }
      in.skipNBytes((firstCell - nextCell) * cellBytes);
      if (in.readNBytes(block.array(), 0, count * cellBytes) < count * cellBytes) {
        throw new EOFException();
      }
      nextCell = firstCell + count;
      return block.rewind();
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }
}
