package io.faintline.recordings;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.faintline.tracker.InvalidInputException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Recognises a recording's format by its first bytes. */
final class Formats {
  private static final String HDF5 = "\211HDF\r\n\32\n";

  /** HDF5 may follow a user block whose size is a power of two from this on. */
  private static final int FIRST_USER_BLOCK = 512;

  private static final int SNIFFED_BYTES = 16 * FIRST_USER_BLOCK + HDF5.length();

  private Formats() {}

  static List<Recording> open(Path path, Selection selection) {
    return Damage.guard(path, () -> recognise(path, selection));
  }

  private static List<Recording> recognise(Path path, Selection selection) throws IOException {
    if (Files.isDirectory(path)) {
      return List.of(ImageRecording.ofFolder(path));
    }
    if (Files.exists(path) && !Files.isRegularFile(path)) {
      throw new InvalidInputException(path + " is a pipe or a device; save it to a file first.");
    }
    String start;
    try (InputStream in = Files.newInputStream(path)) {
      start = new String(in.readNBytes(SNIFFED_BYTES), ISO_8859_1);
    }
    if (start.startsWith(Npy.MAGIC)) {
      return List.of(ArrayRecording.choose(path, "NumPy", List.of(Npy.array(path)), selection));
    }
    if (start.startsWith("PK")) {
      return List.of(ArrayRecording.choose(path, "NumPy", Npz.arrays(path), selection));
    }
    if (isHdf5(start)) {
      boolean matlab = start.startsWith("MATLAB");
      String format = matlab ? ArrayRecording.MATLAB : "HDF5";
      return List.of(ArrayRecording.choose(path, format, Hdf5.arrays(path, matlab), selection));
    }
    if (start.startsWith("MATLAB")) {
      return List.of(
          ArrayRecording.choose(path, ArrayRecording.MATLAB, MatFile.arrays(path), selection));
    }
    if (start.startsWith("II*\0") || start.startsWith("MM\0*")) {
      return List.of(ImageRecording.ofPages(path));
    }
    if (start.startsWith(AvroFile.MAGIC)) {
      return AvroRecording.scan(path);
    }
    throw unknown(path, start);
  }

  private static boolean isHdf5(String start) {
    for (int at = 0; at < start.length(); at = Math.max(FIRST_USER_BLOCK, 2 * at)) {
      if (start.startsWith(HDF5, at)) {
        return true;
      }
    }
    return false;
  }

  private static InvalidInputException unknown(Path path, String start) {
    if (start.isEmpty()) {
      return new InvalidInputException(path + " is empty; copy or save it again.");
    }
    if (List.of(Npy.MAGIC, HDF5, "MATLAB", AvroFile.MAGIC).stream()
        .anyMatch(m -> m.startsWith(start))) {
      return Damage.truncated(path, "it has only " + start.length() + " bytes");
    }
    String problem;
    if (start.startsWith("\211PNG")) {
      problem = "is a single image; give the folder that holds all the frames";
    } else if (start.startsWith("II+\0") || start.startsWith("MM\0+")) {
      problem = "is a BigTIFF file; save its pages as a folder of TIFF or PNG images";
    } else if (start.startsWith("\37\213")) {
      problem = "is compressed with gzip; unpack it first";
    } else {
      problem =
          "is not a recording; give a .npy, .npz, .mat, HDF5, TIFF or Avro file, or a folder of"
              + " PNG or TIFF images";
    }
    return new InvalidInputException(path + " " + problem + ".");
  }
}
