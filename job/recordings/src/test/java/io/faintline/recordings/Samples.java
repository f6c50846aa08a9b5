package io.faintline.recordings;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.faintline.tracker.Frame;
import io.faintline.tracker.SensorProfile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;

/** The files that src/test/python/samples.py wrote, and ways to make and read others. */
final class Samples {
  private Samples() {}

  static Path path(String name) {
    return Path.of("src/test/resources/samples", name);
  }

  static Recording open(Path path) {
    return open(path, null, null);
  }

  static Recording open(Path path, String array, Integer timeAxis) {
    OptionalInt axis = timeAxis == null ? OptionalInt.empty() : OptionalInt.of(timeAxis);
    return Recording.open(path, new Selection(Optional.ofNullable(array), axis)).get(0);
  }

  static List<Frame> frames(Recording recording) {
    return frames(recording, SensorProfile.defaults());
  }

  static List<Frame> frames(Recording recording, SensorProfile profile) {
    List<Frame> frames = new ArrayList<>();
    try (FrameReader reader = recording.read(profile)) {
      for (Frame frame = reader.next(); frame != null; frame = reader.next()) {
        frames.add(frame);
      }
    }
    return frames;
  }

  /** Returns the header of a .npy file, as NumPy's documentation lays it out. */
  static byte[] npyHeader(String descr, String shape) {
    String dictionary =
        "{'descr': " + descr + ", 'fortran_order': False, 'shape': " + shape + ", }\n";
    return ("\223NUMPY\1\0" + (char) dictionary.length() + "\0" + dictionary).getBytes(ISO_8859_1);
  }

  /** Writes a .npy file with that many bytes of zeros after its header. */
  static Path npy(Path folder, String descr, String shape, int dataBytes) throws IOException {
    byte[] header = npyHeader(descr, shape);
    byte[] bytes = new byte[header.length + dataBytes];
    System.arraycopy(header, 0, bytes, 0, header.length);
    return Files.write(folder.resolve("made.npy"), bytes);
  }
}
