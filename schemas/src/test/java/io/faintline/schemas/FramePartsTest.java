package io.faintline.schemas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;

class FramePartsTest {
  @Property(tries = 50, seed = "2")
  void partsFitTheirLimitAndJoinInAnyOrder(@ForAll @IntRange(max = 50_000) int bytes) {
    FrameRecord frame = Samples.frame(bytes);
    List<FrameRecord> parts = new ArrayList<>(FrameParts.split(frame, 5000));
    for (FrameRecord part : parts) {
      assertThat(new FaintlineSerializer<>().serialize("t", part).length).isLessThan(5000);
    }
    Collections.shuffle(parts, new Random(bytes));
    assertThat(FrameParts.join(parts)).isEqualTo(frame);
  }

  @Test
  void aSmallFrameStaysWhole() {
    FrameRecord frame = Samples.frame(900_000);
    assertThat(FrameParts.split(frame)).containsExactly(frame);
  }

  @Test
  void refusesToJoinWithAPartMissingOrForeign() {
    List<FrameRecord> parts = FrameParts.split(Samples.frame(10_000), 5000);
    assertThatThrownBy(() -> FrameParts.join(parts.subList(1, parts.size())))
        .hasMessageContaining("not all there");
    parts.get(1).setScale(CellScale.POWER);
    assertThatThrownBy(() -> FrameParts.join(parts)).hasMessageContaining("differ");
  }

  @Test
  void refusesALimitThatLeavesNoRoom() {
    assertThatThrownBy(() -> FrameParts.split(Samples.frame(100), 100))
        .hasMessageContaining("does not fit");
  }
}
