package io.faintline.recordings;

import com.twelvemonkeys.imageio.plugins.tiff.TIFFImageReader;
import com.twelvemonkeys.imageio.plugins.tiff.TIFFImageReaderSpi;
import io.faintline.recordings.SampleType.Kind;
import io.faintline.tracker.InvalidInputException;
import java.awt.image.BufferedImage;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.awt.image.Raster;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.imageio.IIOException;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.FileImageInputStream;
import javax.imageio.stream.ImageInputStream;

/** An open PNG or TIFF file. Samples are taken as stored, with no gamma or colour profile. */
final class ImageFile implements Closeable {
  /** Luma weights of ITU-R BT.601, in thousandths, so that grey keeps its exact value. */
  private static final int[] LUMA = {299, 587, 114};

  private final Path file;
  private final ImageInputStream bytes;
  private final ImageReader reader;
  private boolean ranOffTheEnd;

  /** One page's values, row by row, and whether any of its pixels was not grey. */
  record Page(int rows, int cols, SampleType type, float[] cells, boolean coloured) {}

  ImageFile(Path file) throws IOException {
    this.file = file;
    // Unlike the image stream, this says why a file cannot be opened.
    Files.newByteChannel(file).close();
    bytes = new FileImageInputStream(file.toFile());
    List<ImageReader> readers = new ArrayList<>();
    ImageIO.getImageReaders(bytes).forEachRemaining(readers::add);
    readers.removeIf(TIFFImageReader.class::isInstance);
    if (readers.isEmpty()) {
      bytes.close();
      throw new InvalidInputException(
          file + " is empty, truncated or not a PNG or TIFF image; replace or remove it.");
    }
    reader = readers.get(0);
    reader.setInput(bytes, false, true);
    // The TIFF reader only warns where the chain of pages breaks off.
    reader.addIIOReadWarningListener((source, text) -> ranOffTheEnd |= text.contains("EOF"));
  }

  /** Counts pages, but stops where a damaged chain of them runs in a circle. */
  int pages() throws IOException {
    // A TIFF page needs a directory of several 12-byte entries.
    long most = bytes.length() / 48;
    for (int page = 0; page <= most; page++) {
      try {
        int unused = reader.getWidth(page);
      } catch (IndexOutOfBoundsException pastTheLast) {
        if (ranOffTheEnd) {
          throw new EOFException();
        }
        return page;
      }
    }
    throw new IOException("its pages do not end");
  }

  Page read(int index) throws IOException {
    int rows = reader.getHeight(index);
    int cols = reader.getWidth(index);
    Framing.requireWithinLimit(file, rows, cols);
    Framing.requireWithinLimit(file, reader.getTileHeight(index), reader.getTileWidth(index));
    BufferedImage image = decode(index);
    Raster raster = image.getRaster();
    IndexColorModel palette = image.getColorModel() instanceof IndexColorModel model ? model : null;
    if (palette == null && raster.getNumBands() < LUMA.length) {
      float[] cells = raster.getSamples(0, 0, cols, rows, 0, (float[]) null);
      return new Page(rows, cols, type(raster), cells, false);
    }
    float[] cells = new float[rows * cols];
    double[] pixel = new double[Math.max(LUMA.length, raster.getNumBands())];
    boolean coloured = false;
    for (int i = 0; i < cells.length; i++) {
      raster.getPixel(i % cols, i / cols, pixel);
      if (palette != null) {
        int entry = (int) pixel[0];
        pixel[0] = palette.getRed(entry);
        pixel[1] = palette.getGreen(entry);
        pixel[2] = palette.getBlue(entry);
      }
      coloured |= pixel[0] != pixel[1] || pixel[1] != pixel[2];
      cells[i] = (float) ((LUMA[0] * pixel[0] + LUMA[1] * pixel[1] + LUMA[2] * pixel[2]) / 1000);
    }
    return new Page(rows, cols, type(raster), cells, coloured);
  }

  /**
   * The JDK cannot undo the predictor of 16-bit TIFF. TwelveMonkeys can, but serves only there,
   * because it clips floating-point values to 1 and passes over missing pages in silence.
   */
  private BufferedImage decode(int index) throws IOException {
    try {
      return reader.read(index);
    } catch (IIOException e) {
      if (!String.valueOf(e.getMessage()).startsWith("16-bit samples are not supported")) {
        throw e;
      }
    }
    try (ImageInputStream again = new FileImageInputStream(file.toFile())) {
      ImageReader fallback = new TIFFImageReaderSpi().createReaderInstance();
      fallback.setInput(again);
      return fallback.read(index);
    }
  }

  private static SampleType type(Raster raster) {
    int stored = raster.getDataBuffer().getDataType();
    Kind kind =
        switch (stored) {
          case DataBuffer.TYPE_FLOAT, DataBuffer.TYPE_DOUBLE -> Kind.FLOAT;
          case DataBuffer.TYPE_SHORT, DataBuffer.TYPE_INT -> Kind.SIGNED;
          default -> Kind.UNSIGNED;
        };
    return new SampleType(kind, DataBuffer.getDataTypeSize(stored) / Byte.SIZE, false);
  }

  @Override
  public void close() throws IOException {
    reader.dispose();
    bytes.close();
  }
}
