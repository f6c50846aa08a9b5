package io.faintline.tracker.evaluation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.faintline.tracker.InvalidInputException;
import io.faintline.tracker.evaluation.SwitchCounter.Count;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

class SwitchCounterTest {

  private SwitchCounter counter = new SwitchCounter();

  @Test
  void countsNothingForAFirstTrackThatLasts() {
    assertThat(List.of(follow("a"), follow("a", "1"), follow("a", "1")))
        .containsOnly(new Count(0, 0));
  }

  @Test
  void countsAWholeSwitchForAChangeOfTrack() {
    follow("a", "1");

    assertThat(follow("a", "2")).isEqualTo(new Count(1, 1));
  }

  @Test
  void countsAnIdentitySwitchAfterAGapOnlyIfTheTrackIsAnother() {
    follow("a", "1");

    assertThat(List.of(follow("a"), follow("a"), follow("a", "1"), follow("a"), follow("a", "2")))
        .containsExactly(
            new Count(0, 0.5),
            new Count(0, 0),
            new Count(0, 0.5),
            new Count(0, 0.5),
            new Count(1, 0.5));
  }

  @Test
  void goesOnFromItsBytes() {
    follow("a", "1");
    follow("a");
    counter = SwitchCounter.fromBytes(counter.toBytes());

    assertThat(follow("a", "2")).isEqualTo(new Count(1, 0.5));
  }

  @Test
  void forgetsObjectsThatAreLongGone() {
    int[] sizes = new int[1000];
    for (int k = 0; k < sizes.length; k++) {
      follow("object " + (1000 + k), "1");
      sizes[k] = counter.toBytes().length;
    }

    assertThat(sizes[999]).isEqualTo(sizes[SwitchCounter.MEMORY_FRAMES]);
  }

  @Test
  void refusesBytesThatAreCutShort() {
    follow("a", "1");
    byte[] bytes = counter.toBytes();

    assertThatThrownBy(() -> SwitchCounter.fromBytes(Arrays.copyOf(bytes, bytes.length - 3)))
        .isInstanceOf(InvalidInputException.class);
  }

  private Count follow(String object, String... trackIds) {
    List<Point> truth = List.of(new Point(object, 0, 0));
    List<Point> tracks = Arrays.stream(trackIds).map(id -> new Point(id, 1, 0)).toList();
    return counter.next(truth, tracks, Gospa.PAPER.score(truth, tracks));
  }
}
