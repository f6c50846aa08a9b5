package io.faintline.schemas;

import java.nio.ByteBuffer;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** One record of each schema. The fixtures hold these very values, so they are never changed. */
final class Samples {
  private Samples() {}

  static List<FaintlineRecord> all() {
    return List.of(frame(24), tracks(), truth(), evaluation(), rejected());
  }

  static FrameRecord frame(int bytes) {
    byte[] cells = new byte[bytes];
    new Random(1).nextBytes(cells);
    Grid grid =
        Grid.newBuilder()
            .setKind(GridKind.RANGE_DOPPLER)
            .setRows(GridAxis.newBuilder().setCount(2).setEdges(List.of(0.5, 1.0, 2.5)).build())
            .setCols(GridAxis.newBuilder().setCount(3).setStart(-1.5).build())
            .build();
    return FrameRecord.newBuilder()
        .setSensorId("mast-ø")
        .setEpoch(7)
        .setSequence(41)
        .setTimestampMicros(1_700_000_000_000_000L)
        .setGeometry(grid)
        .setCells(ByteBuffer.wrap(cells))
        .build();
  }

  private static TracksRecord tracks() {
    List<Double> covariance =
        IntStream.range(0, 16).mapToObj(i -> i % 5 == 0 ? 0.25 : 0.0).toList();
    TrackEstimate track =
        TrackEstimate.newBuilder()
            .setId(3)
            .setX(1.5)
            .setY(2.5)
            .setVx(-0.5)
            .setVy(0.25)
            .setRow(2.5)
            .setCol(1.5)
            .setExistence(0.875)
            .setSnrDb(12)
            .setCovariance(covariance)
            .build();
    return TracksRecord.newBuilder()
        .setSensorId("mast-ø")
        .setSequence(41)
        .setTimestampMicros(5)
        .setLag(15)
        .setTracks(List.of(track))
        .setBernoullis(4)
        .build();
  }

  private static TruthRecord truth() {
    List<TruthObject> objects =
        List.of(
            TruthObject.newBuilder().setId("a").setX(1.0).setY(2.0).build(),
            TruthObject.newBuilder().setId("b").setRow(0.5).setCol(1.5).build());
    return TruthRecord.newBuilder()
        .setSensorId("mast-ø")
        .setSequence(41)
        .setTimestampMicros(5)
        .setObjects(objects)
        .build();
  }

  private static EvaluationRecord evaluation() {
    return EvaluationRecord.newBuilder()
        .setSensorId("mast-ø")
        .setSequence(41)
        .setTimestampMicros(5)
        .setLag(0)
        .setGospa(5.5)
        .setLocalisation(0.5)
        .setMissed(5)
        .setFalseTracks(0)
        .setSwitches(1)
        .setObjects(2)
        .setTracks(1)
        .setCutoff(10)
        .setOrder(1)
        .build();
  }

  private static RejectedRecord rejected() {
    return RejectedRecord.newBuilder()
        .setKind("undecodable")
        .setReason("The value is too short.")
        .setTopic("frames")
        .setPartition(2)
        .setOffset(99)
        .setValue(ByteBuffer.wrap(new byte[] {1, 2, 3}))
        .setValueLength(3)
        .build();
  }
}
