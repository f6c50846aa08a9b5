package io.faintline.recordings;

import io.faintline.config.Messages;
import io.faintline.tracker.InvalidInputException;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.ThreadLocalRandom;

/**
 * A file that takes its name only once it is complete, so that a run that fails or is interrupted
 * leaves the earlier result as it was. Its folder is created.
 */
public final class PendingFile implements AutoCloseable {
  private static final int BUFFER_BYTES = 1 << 16;

  private final Path target;
  private final Path draft;
  private final OutputStream out;

  /** Something that writes a whole file. */
  public interface Content {
    void writeTo(Path file) throws IOException;
  }

  /** Starts the file that will replace {@code target}. */
  public PendingFile(Path target) {
    this.target = target;
    if (Files.isDirectory(target)) {
      throw new InvalidInputException("Cannot write to " + target + ": it is a folder; move it.");
    }
    draft =
        target.resolveSibling(
            ".faintline-%x.part".formatted(ThreadLocalRandom.current().nextLong()));
    draft.toFile().deleteOnExit();
    try {
      createFolderOf(target);
      out =
          new BufferedOutputStream(
              Files.newOutputStream(draft, StandardOpenOption.CREATE_NEW), BUFFER_BYTES);
    } catch (IOException e) {
      throw Messages.unwritable(target, e);
    }
  }

  /** Returns where the file will be. */
  public Path target() {
    return target;
  }

  /** Appends bytes. */
  public void write(byte[] bytes) {
    try {
      out.write(bytes);
    } catch (IOException e) {
      throw failure(target, e);
    }
  }

  /** Appends all that has been written to another pending file. */
  public void append(PendingFile other) {
    try {
      other.out.flush();
      Files.copy(other.draft, out);
    } catch (IOException e) {
      throw failure(target, e);
    }
  }

  /** Gives the file its name. */
  public void commit() {
    commit(written -> {});
  }

  /** Has something that needs a path write the file, and gives it its name. */
  public void commit(Content content) {
    try {
      out.close();
      content.writeTo(draft);
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException e) {
      throw failure(target, e);
    }
  }

  /** Discards the file unless it was committed. */
  @Override
  public void close() {
    try (out) {
      Files.deleteIfExists(draft);
    } catch (IOException e) {
      throw failure(target, e);
    }
  }

  static void createFolderOf(Path file) throws IOException {
    Path folder = file.toAbsolutePath().resolveSibling("");
    // Java 17 refuses to "create" a folder that is a symbolic link.
    if (!Files.isDirectory(folder)) {
      Files.createDirectories(folder);
    }
  }

  /** A write that fails half-way, as on a full disk, is not the user's bad input. */
  static UncheckedIOException failure(Path target, IOException cause) {
    return new UncheckedIOException(
        "Cannot write " + target + ": " + Messages.reason(cause) + ".", cause);
  }
}
