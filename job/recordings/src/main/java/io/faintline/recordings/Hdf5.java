package io.faintline.recordings;

import io.faintline.recordings.FlatStorage.Bytes;
import io.faintline.recordings.SampleType.Kind;
import io.faintline.tracker.InvalidInputException;
import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.api.dataset.ContiguousDataset;
import io.jhdf.dataset.CompactDataset;
import io.jhdf.dataset.chunked.ChunkedDatasetBase;
import io.jhdf.dataset.chunked.ChunkedDatasetV4;
import io.jhdf.object.datatype.CompoundDataType;
import io.jhdf.object.datatype.CompoundDataType.CompoundDataMember;
import io.jhdf.object.datatype.DataType;
import io.jhdf.object.datatype.EnumDataType;
import io.jhdf.object.datatype.FixedPoint;
import io.jhdf.object.datatype.FloatingPoint;
import io.jhdf.object.datatype.OrderedDataType;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Finds the numeric datasets of an HDF5 file, which MATLAB's version 7.3 also is. */
final class Hdf5 {
  private final Path file;
  private final boolean matlab;
  private final long userBlockBytes;
  private final Set<Long> visited = new HashSet<>();
  private final List<StoredArray> arrays = new ArrayList<>();

  private record Encoding(SampleType type, ByteOrder order) {}

  private Hdf5(Path file, boolean matlab, long userBlockBytes) {
    this.file = file;
    this.matlab = matlab;
    this.userBlockBytes = userBlockBytes;
  }

  static List<StoredArray> arrays(Path file, boolean matlab) throws IOException {
    try (HdfFile root = new HdfFile(file)) {
      long promised = root.getHdfBackingStorage().getSuperblock().getEndOfFileAddress();
      if (promised > Files.size(file)) {
        throw Damage.truncated(file, "it has " + Files.size(file) + " of " + promised + " bytes");
      }
      Hdf5 walk = new Hdf5(file, matlab, root.getUserBlockSize());
      walk.visit(root);
      return walk.arrays;
    } catch (OutOfMemoryError e) {
      throw hugeClaim(e);
    }
  }

  /** jHDF asks for a buffer of whatever size the file's index claims, and cannot be stopped. */
  private static IOException hugeClaim(OutOfMemoryError error) {
    IOException damage = new IOException("it claims a block larger than the free memory");
    damage.addSuppressed(error);
    return damage;
  }

  private void visit(Group group) {
    for (Node node : group) {
      // Links are not followed: they repeat a dataset or lead out of the file.
      boolean skipped = node.isLink() || (matlab && node.getName().startsWith("#"));
      if (skipped || !visited.add(node.getAddress())) {
        continue;
      }
      if (node instanceof Group inner) {
        visit(inner);
      } else if (node instanceof Dataset dataset) {
        encoding(dataset.getDataType()).ifPresent(encoding -> add(dataset, encoding));
      }
    }
  }

  private void add(Dataset dataset, Encoding encoding) {
    List<Long> shape =
        new ArrayList<>(Arrays.stream(dataset.getDimensionsAsLong()).boxed().toList());
    String name = dataset.getPath().substring(1);
    if (matlab) {
      Collections.reverse(shape);
      name = name.replace('/', '.');
    }
    arrays.add(new StoredArray(name, shape, matlab, encoding.type(), storage(dataset, encoding)));
  }

  private StoredArray.Storage storage(Dataset dataset, Encoding encoding) {
    if (dataset instanceof ChunkedDatasetBase) {
      return new Chunks(file, dataset.getPath(), encoding);
    }
    Bytes bytes = () -> new ByteArrayInputStream(new byte[0]);
    long size = 0;
    if (dataset instanceof ContiguousDataset contiguous && !dataset.isEmpty()) {
      long start = userBlockBytes + contiguous.getDataAddress();
      bytes = Bytes.of(file).from(start);
      size = file.toFile().length() - start;
    } else if (dataset instanceof CompactDataset compact) {
      ByteBuffer buffer = compact.getDataBuffer();
      byte[] copy = new byte[buffer.remaining()];
      buffer.get(copy);
      bytes = () -> new ByteArrayInputStream(copy);
      size = copy.length;
    }
    return FlatStorage.of(encoding.type(), encoding.order(), bytes, size);
  }

  private static Optional<Encoding> encoding(DataType type) {
    if (type instanceof EnumDataType flags) {
      return encoding(flags.getBaseType());
    }
    if (type instanceof CompoundDataType compound) {
      return complex(compound);
    }
    Kind kind;
    if (type instanceof FixedPoint whole) {
      kind = whole.isSigned() ? Kind.SIGNED : Kind.UNSIGNED;
    } else if (type instanceof FloatingPoint) {
      kind = Kind.FLOAT;
    } else {
      return Optional.empty();
    }
    SampleType sample = new SampleType(kind, type.getSize(), false);
    return Optional.of(new Encoding(sample, ((OrderedDataType) type).getByteOrder()))
        .filter(encoding -> encoding.type().isReadable());
  }

  /** Two like numbers are a complex one; h5py calls them r and i, and MATLAB real and imag. */
  private static Optional<Encoding> complex(CompoundDataType compound) {
    List<Optional<Encoding>> parts =
        compound.getMembers().stream()
            .map(CompoundDataMember::getDataType)
            .map(Hdf5::encoding)
            .toList();
    if (parts.size() != 2 || !parts.get(0).equals(parts.get(1))) {
      return Optional.empty();
    }
    return parts
        .get(0)
        .filter(part -> !part.type().complex() && 2 * part.type().width() == compound.getSize())
        .map(part -> new Encoding(part.type().asComplex(true), part.order()));
  }

  /** A dataset that is cut into boxes, each perhaps compressed. */
  private record Chunks(Path file, String path, Encoding encoding) implements StoredArray.Storage {
    /** Chunks never written read as zeros, so a file may promise somewhat more than it packs. */
    private static final long MAX_EXPANSION = 16 * StoredArray.MAX_DEFLATION;

    @Override
    public long capacity() throws IOException {
      return Files.size(file) * MAX_EXPANSION / encoding.type().bytes();
    }

    @Override
    public StoredArray.Slabs open(long[] lengths, int axis) {
      HdfFile root = new HdfFile(file);
      try {
        ChunkedDatasetBase dataset = (ChunkedDatasetBase) root.getDatasetByPath(path);
        requireChunkFitsMemory(dataset.getChunkDimensions());
        requireReadableIndex(dataset, lengths);
        return slabs(root, dataset, lengths, axis);
      } catch (RuntimeException e) {
        root.close();
        throw e;
      }
    }

    /**
     * HDF5 1.10 numbers chunks by the shape to which a dataset may grow, and jHDF by the shape that
     * it has. That agrees for growth along the first axis, and two unlimited axes get a B-tree.
     */
    private void requireReadableIndex(ChunkedDatasetBase dataset, long[] lengths) {
      long[] limits = dataset.getMaxSize();
      boolean numbered =
          dataset instanceof ChunkedDatasetV4
              && Arrays.stream(limits).filter(limit -> limit < 0).count() < 2;
      if (numbered && !Arrays.equals(limits, 1, limits.length, lengths, 1, lengths.length)) {
        throw new InvalidInputException(
            "%s has a dataset that may grow along a later axis, which cannot be read; convert it with h5repack -l CONTI."
                .formatted(file));
      }
    }

    private void requireChunkFitsMemory(int[] chunk) {
      double bytes =
          Arrays.stream(chunk).asDoubleStream().reduce(encoding.type().bytes(), (a, b) -> a * b);
      if (bytes > Runtime.getRuntime().maxMemory() / 4.0) {
        throw new InvalidInputException(
            "%s has chunks of %.0f MB, too large for this heap; save it with smaller chunks."
                .formatted(file, bytes / 1e6));
      }
    }

    private StoredArray.Slabs slabs(
        HdfFile root, ChunkedDatasetBase dataset, long[] lengths, int axis) {
      return new StoredArray.Slabs() {
        @Override
        public long preferredCount() {
          return dataset.getChunkDimensions()[axis];
        }

        @Override
        public void read(long first, int count, float[] cells) throws IOException {
          long[] offset = new long[lengths.length];
          int[] shape = Arrays.stream(lengths).mapToInt(length -> (int) length).toArray();
          offset[axis] = first;
          shape[axis] = count;
          try {
            ByteBuffer bytes = dataset.getSliceDataBuffer(offset, shape).order(encoding.order());
            encoding.type().decode(bytes, cells, 0, bytes.remaining() / encoding.type().bytes());
          } catch (OutOfMemoryError e) {
            throw hugeClaim(e);
          }
        }

        @Override
        public void close() {
          root.close();
        }
      };
    }
  }
}
