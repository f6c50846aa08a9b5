package io.faintline.cli.kafka;

import io.faintline.cli.CommandFailure;
import io.faintline.config.Messages;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.flink.configuration.CheckpointingOptions;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.configuration.ExternalizedCheckpointRetention;
import org.apache.flink.configuration.StateRecoveryOptions;
import org.apache.flink.core.execution.RecoveryClaimMode;

/** Where one run leaves its snapshots and its broker's data for the next. One run at a time. */
final class StateFolder implements AutoCloseable {
  private final Path folder;
  private final FileChannel lock;

  StateFolder(Path folder) {
    this.folder = folder.toAbsolutePath();
    try {
      Files.createDirectories(snapshots());
      lock =
          FileChannel.open(
              folder.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      if (lock.tryLock() == null) {
        lock.close();
        throw new CommandFailure(
            "Another run is using " + folder + "; stop it, or give --state another folder.");
      }
    } catch (IOException e) {
      throw Messages.unwritable(folder, e);
    }
  }

  Path kafka() {
    return folder.resolve("kafka");
  }

  Path snapshots() {
    return folder.resolve("snapshots");
  }

  /** Returns the last checkpoint or savepoint. Flink writes its _metadata last, and atomically. */
  Optional<Path> newestSnapshot() {
    try (Stream<Path> files =
        Files.find(snapshots(), 3, (path, kind) -> path.endsWith("_metadata"))) {
      return files
          .max(Comparator.comparingLong(path -> path.toFile().lastModified()))
          .map(Path::getParent);
    } catch (IOException e) {
      throw Messages.unreadable(folder, e);
    }
  }

  Configuration recovery() {
    Configuration recovery = new Configuration();
    recovery.set(CheckpointingOptions.CHECKPOINTS_DIRECTORY, EmbeddedFlink.address(snapshots()));
    recovery.set(
        CheckpointingOptions.EXTERNALIZED_CHECKPOINT_RETENTION,
        ExternalizedCheckpointRetention.RETAIN_ON_CANCELLATION);
    // Flink then deletes the snapshot that it resumed from, once it has a newer one.
    recovery.set(StateRecoveryOptions.RESTORE_MODE, RecoveryClaimMode.CLAIM);
    newestSnapshot()
        .ifPresent(
            path -> recovery.set(StateRecoveryOptions.SAVEPOINT_PATH, EmbeddedFlink.address(path)));
    return recovery;
  }

  @Override
  public void close() {
    try {
      lock.close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
