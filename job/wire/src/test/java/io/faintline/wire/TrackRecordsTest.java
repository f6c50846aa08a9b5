package io.faintline.wire;

import static org.assertj.core.api.Assertions.assertThat;

import io.faintline.schemas.FaintlineDeserializer;
import io.faintline.schemas.FaintlineSerializer;
import io.faintline.schemas.TrackEstimate;
import io.faintline.schemas.TracksRecord;
import io.faintline.tracker.Track;
import io.faintline.tracker.TrackSet;
import java.util.Collections;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class TrackRecordsTest {
  private static final TrackSet CROWD =
      new TrackSet(
          "s",
          1,
          2,
          15,
          LongStream.range(0, 100).mapToObj(TrackRecordsTest::track).toList(),
          120,
          3);

  @Test
  void tracksSurviveTheWireExactly() {
    byte[] value = new FaintlineSerializer<>().serialize("t", TrackRecords.of(CROWD, 0, 1_000_000));
    assertThat(
            TrackRecords.trackSet(
                new FaintlineDeserializer<>(TracksRecord.class).deserialize("t", value)))
        .isEqualTo(CROWD);
  }

  @Test
  void tooManyTracksLoseTheLeastProbableAndSaySo() {
    TracksRecord tracks = TrackRecords.of(CROWD, 0, 10_000);
    assertThat(new FaintlineSerializer<>().serialize("t", tracks).length).isBetween(7000, 10_000);
    assertThat(tracks.getTracks())
        .extracting(TrackEstimate::getId)
        .containsExactlyElementsOf(LongStream.range(tracks.getOmitted(), 100).boxed().toList());
  }

  private static Track track(long id) {
    return new Track(
        id, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, id / 100.0, 1 / 3.0, Collections.nCopies(16, 0.7));
  }
}
