package io.faintline.streaming;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.faintline.schemas.FaintlineSerializer;
import io.faintline.schemas.FrameParts;
import io.faintline.schemas.FrameRecord;
import io.faintline.schemas.RejectedRecord;
import io.faintline.tracker.Frame;
import io.faintline.tracker.Geometry;
import io.faintline.tracker.Track;
import io.faintline.tracker.TrackSet;
import io.faintline.wire.FrameRecords;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The rig allows no restart, so any failure of the job fails these tests. */
class BadInputIT {
  private final List<Frame> frames = Recordings.frames(7, 100);
  @TempDir private Path folder;

  @Test
  void tenThousandBadRecordsAreEachRejectedWithTheirOffsetAndBytes() throws Exception {
    Random random = new Random(8);
    Map<Long, byte[]> bad = new HashMap<>();
    try (Rig rig = new Rig("corrupt", folder, Map.of())) {
      long offset = 0;
      for (FrameRecord good : Rig.records("s", frames)) {
        for (int i = 0; i < 100; i++) {
          byte[] value = corrupt(good, i % 5, random);
          bad.put(offset++, value);
          rig.publish(rig.topics.frames(), "s", value);
        }
        rig.publish(good);
        offset++;
      }
      rig.start(1);
      Expectations.assertTracks(rig, Map.of("s", frames));

      List<RejectedRecord> rejected = rig.read(rig.topics.rejected(), RejectedRecord.class, 10_000);
      assertThat(
              rejected.stream()
                  .collect(Collectors.groupingBy(RejectedRecord::getKind, Collectors.counting())))
          .isEqualTo(Map.of("undecodable", 6000L, "invalid", 2000L, "oversized", 2000L));
      for (RejectedRecord each : rejected) {
        assertThat(each.getTopic()).isEqualTo(rig.topics.frames());
        assertThat(bad).containsKey(each.getOffset());
        byte[] original = bad.remove(each.getOffset());
        assertThat(each.getValue()).isEqualTo(original == null ? null : ByteBuffer.wrap(original));
      }
      assertThat(rig.counter("decode-frames", "kind.oversized.rejected")).isEqualTo(2000);

      rig.publish(rig.topics.truth(), "s", new byte[1_048_000]);
      assertThat(rig.read(rig.topics.rejected(), RejectedRecord.class, 10_001))
          .filteredOn(each -> each.getValueLength() == 1_048_000)
          .hasSize(1);
    }
  }

  @Test
  void eachAnomalyHasItsOutcomeAndCounterAndTouchesNoOtherSensor() throws Exception {
    Map<String, List<Frame>> tracked = new HashMap<>();
    try (Rig rig = new Rig("anomalies", folder, Map.of("job.reorder.frames", "8"))) {
      tracked.put("steady", frames);
      tracked.put("missing", without(40));
      tracked.put(
          "paused",
          changedFrom(
              40, frame -> Recordings.restamped(frame, frame.sequence(), frame.sequence() + 30)));
      tracked.put(
          "wild-time", replacing(40, Recordings.restamped(frames.get(40), 40, 1_000_000_000)));
      tracked.put(
          "regridded",
          changedFrom(
              40,
              frame ->
                  new Frame(
                      frame.sequence(),
                      frame.timestampMicros(),
                      Geometry.unit(6, 24),
                      frame.scale(),
                      frame.cells())));
      tracked.put("extreme", changedFrom(40, BadInputIT::extreme));
      tracked.forEach(rig::publish);

      tracked.put("twice", frames);
      Rig.records("twice", frames).forEach(frame -> List.of(frame, frame).forEach(rig::publish));
      tracked.put("wild-number", without(40));
      rig.publish("wild-number", replacing(40, Recordings.restamped(frames.get(40), 1L << 40, 40)));
      tracked.put("late", without(40));
      rig.publish("late", without(40));
      rig.publish(FrameRecords.of("late", 0, frames.get(40), false));
      tracked.put("part-missing", without(40));
      Rig.records("part-missing", frames).stream()
          .flatMap(frame -> FrameParts.split(frame, 2300).stream())
          .filter(part -> part.getSequence() != 40 || part.getPart() != 1)
          .forEach(rig::publish);
      rig.start(2);
      Expectations.assertTracks(rig, tracked);
      assertThat(rig.read(rig.topics.rejected(), RejectedRecord.class, 4))
          .extracting(RejectedRecord::getSensorId, RejectedRecord::getKind)
          .containsExactlyInAnyOrder(
              tuple("wild-number", "wild-sequence"), tuple("late", "late"),
              tuple("part-missing", "incomplete"), tuple("part-missing", "incomplete"));

      rig.publish(
          "restarted",
          changedFrom(
              40, frame -> Recordings.restamped(frame, frame.sequence() - 40, frame.sequence())));
      int count = tracked.values().stream().mapToInt(List::size).sum() + frames.size();
      Map<String, List<TrackSet>> live = rig.tracks(rig.topics.tracks(), count);
      assertNewIdsFrom(40, live.get("restarted"));
      assertNewIdsFrom(40, live.get("regridded"));
      assertThat(live.get("extreme").toString()).doesNotContain("NaN", "Infinity");
      Map.of(
              "duplicates",
              100L,
              "gaps",
              4L,
              "missingFrames",
              4L,
              "restarts",
              1L,
              "kind.late.rejected",
              1L,
              "kind.wild-sequence.rejected",
              1L,
              "kind.incomplete.rejected",
              2L)
          .forEach(
              (name, value) ->
                  assertThat(rig.counter("order-frames", name)).as(name).isEqualTo(value));
      for (String name : List.of("pauses", "wildTimestamps", "geometryChanges")) {
        assertThat(rig.counter("track", name)).as(name).isOne();
      }
    }
  }

  private static byte[] corrupt(FrameRecord good, int way, Random random) {
    FrameRecord frame = FrameRecord.newBuilder(good).build();
    if (way < 2) {
      frame.getGeometry().getRows().setCount(way == 0 ? 13 : 2_000_000);
    }
    byte[] value = new FaintlineSerializer<>().serialize("", frame);
    if (way == 2) {
      random.nextBytes(value);
    }
    return way == 4
        ? null
        : Arrays.copyOf(value, way == 3 ? random.nextInt(value.length) : value.length);
  }

  /** Zeros, missing cells and returns of 100 dB, in turn. */
  private static Frame extreme(Frame frame) {
    float[] cells = new float[frame.cells().length];
    Arrays.fill(cells, 0, 30, new float[] {0, Float.NaN, 1e5f}[(int) (frame.sequence() % 3)]);
    return new Frame(
        frame.sequence(), frame.timestampMicros(), frame.geometry(), frame.scale(), cells);
  }

  private static void assertNewIdsFrom(int index, List<TrackSet> sets) {
    assertThat(sets).hasSize(100);
    assertThat(ids(sets.subList(index, 100)).min().orElseThrow())
        .isGreaterThan(ids(sets.subList(0, index)).max().orElseThrow());
  }

  private static LongStream ids(List<TrackSet> sets) {
    return sets.stream().flatMap(set -> set.tracks().stream()).mapToLong(Track::id);
  }

  private List<Frame> without(long number) {
    return frames.stream().filter(frame -> frame.sequence() != number).toList();
  }

  private List<Frame> replacing(long number, Frame other) {
    return frames.stream().map(frame -> frame.sequence() == number ? other : frame).toList();
  }

  private List<Frame> changedFrom(long number, UnaryOperator<Frame> change) {
    return frames.stream()
        .map(frame -> frame.sequence() < number ? frame : change.apply(frame))
        .toList();
  }
}
