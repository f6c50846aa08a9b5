package io.faintline.recordings;

import io.faintline.recordings.ImageFile.Page;
import io.faintline.tracker.Frame;
import io.faintline.tracker.InvalidInputException;
import io.faintline.tracker.SensorProfile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A folder of images with a frame in each, or one TIFF file with a frame on each page. */
final class ImageRecording implements Recording {
  /** Names that start with a dot are the thumbnails and resource forks of file managers. */
  private static final Pattern IMAGE_NAME = Pattern.compile("(?is)[^.].*\\.(png|tiff?)");

  private final List<Path> files;
  private final int pagesPerFile;
  private final int rows;
  private final int cols;
  private final SampleType type;
  private final boolean coloured;

  private ImageRecording(List<Path> files, int pagesPerFile, Page first) {
    this.files = files;
    this.pagesPerFile = pagesPerFile;
    rows = first.rows();
    cols = first.cols();
    type = first.type();
    coloured = first.coloured();
  }

  static Recording ofFolder(Path folder) throws IOException {
    List<Path> files = images(folder);
    if (files.isEmpty()) {
      throw new InvalidInputException(
          folder + " is a folder with no PNG or TIFF images; " + remedy(folder) + ".");
    }
    Path first = files.get(0);
    return Damage.guard(
        first,
        () -> {
          try (ImageFile image = new ImageFile(first)) {
            if (image.pages() > 1) {
              throw new InvalidInputException(
                  first
                      + " has several pages; give a recording such as that file, not its folder.");
            }
            return new ImageRecording(files, 1, image.read(0));
          }
        });
  }

  static Recording ofPages(Path file) throws IOException {
    try (ImageFile image = new ImageFile(file)) {
      int pages = image.pages();
      if (pages == 1) {
        throw new InvalidInputException(
            file + " is a single image; give the folder that holds all the frames.");
      }
      return new ImageRecording(List.of(file), pages, image.read(0));
    }
  }

  private static List<Path> images(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries
          .filter(entry -> IMAGE_NAME.matcher(name(entry)).matches() && !Files.isDirectory(entry))
          .sorted(Comparator.comparing(ImageRecording::name, new NaturalOrder()))
          .toList();
    }
  }

  private static String remedy(Path folder) throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      for (Path entry : entries.sorted().toList()) {
        boolean likely =
            Files.isDirectory(entry)
                ? Files.isReadable(entry) && !images(entry).isEmpty()
                : name(entry).matches("(?i).*\\.(npy|npz|mat|h5|hdf5|avro)");
        if (likely) {
          return "give a recording such as " + entry;
        }
      }
    }
    return "give the folder that holds the frames, or a file";
  }

  private static String name(Path file) {
    return String.valueOf(file.getFileName());
  }

  @Override
  public long frames() {
    return (long) files.size() * pagesPerFile;
  }

  @Override
  public int rows() {
    return rows;
  }

  @Override
  public int cols() {
    return cols;
  }

  @Override
  public SampleType sampleType() {
    return type;
  }

  @Override
  public String description() {
    return pagesPerFile == 1 ? "folder of images" : "TIFF stack";
  }

  @Override
  public Map<String, String> impliedKeys() {
    return type.kind() == SampleType.Kind.FLOAT ? Map.of() : Framing.DISPLAY_VALUES;
  }

  @Override
  public List<String> doubts() {
    String doubt =
        " is in colour and is read as brightness; a colour map needs grey images instead.";
    return coloured ? List.of(files.get(0) + doubt) : List.of();
  }

  @Override
  public FrameReader read(SensorProfile profile) {
    return new Reader(Framing.of(profile, this));
  }

  private final class Reader implements FrameReader {
    private final Framing framing;
    private @Nullable ImageFile open;
    private int next;

    Reader(Framing framing) {
      this.framing = framing;
    }

    @Override
    public @Nullable Frame next() {
      if (next == frames()) {
        return null;
      }
      Path file = files.get(next / pagesPerFile);
      Page page = Damage.guard(file, () -> page(file, next % pagesPerFile));
      if (page.rows() != rows || page.cols() != cols || !page.type().equals(type)) {
        throw new InvalidInputException(
            "%s has the wrong shape or depth: frame %d is %d x %d %s, and the first is %d x %d %s."
                .formatted(file, next, page.rows(), page.cols(), page.type(), rows, cols, type));
      }
      return framing.frame(next++, page.cells());
    }

    private Page page(Path file, int index) throws IOException {
      if (open == null || index == 0) {
        close();
        open = new ImageFile(file);
      }
      return open.read(index);
    }

    @Override
    public void close() {
      if (open != null) {
        Damage.close(files.get(0), open);
        open = null;
      }
    }
  }
}
