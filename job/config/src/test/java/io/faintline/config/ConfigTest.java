package io.faintline.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.faintline.tracker.InvalidInputException;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConfigTest {
  private static final String SECTIONS =
      """
      defaults:
        lag: 1
        seed: 1
        birth.rate: 0.5
      sensors:
        North.1:
          lag: 2
          seed: 2
        idle:
      Job:
        Parallelism: 4
        flink: {taskmanager.numberOfTaskSlots: 2}
      """;

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "lag: 3\nframe.period: 0.5\n",
        "---\nLAG: 3\r\nFrame:\r\n  Period: '0.5'\r\nbirth:\r\n  # rate: 1\r\n---\n",
        "defaults: {lag: 3, frame: {period: 0.5}}\nsensors:\n"
      })
  void appliesAPlainProfileToAnySensor(String yaml) throws IOException {
    assertThat(read(yaml).profile("any").values())
        .isEqualTo(Map.of("lag", "3", "frame.period", "0.5"));
  }

  @Test
  void layersPresetDefaultsSensorAndOverrides() throws IOException {
    Config config =
        read(SECTIONS)
            .withAssignments(List.of("seed=8", "seed=9", "preset=paper"))
            .withFallbacks(Map.of("motion.survival", "0.6", "frame.period", "7"));

    assertThat(config.profile("North.1").values())
        .containsEntry("frame.period", "7")
        .containsEntry("motion.survival", "0.999")
        .containsEntry("birth.rate", "0.5")
        .containsEntry("lag", "2")
        .containsEntry("seed", "9");
    assertThat(config.profile("other").values()).containsEntry("lag", "1");
  }

  @Test
  void putsAPresetBeneathTheKeysOfItsOwnSection() throws IOException {
    Config config = read("birth.rate: 3\nsensors:\n  a: {motion.survival: 0.9, preset: paper}\n");

    assertThat(config.profile("a").values())
        .containsEntry("birth.rate", "0.1")
        .containsEntry("motion.survival", "0.9");
    assertThat(config.profile("b").values()).isEqualTo(Map.of("birth.rate", "3"));
  }

  @Test
  void handsOverTheJobKeysWithoutTheirPrefix() throws IOException {
    assertThat(read(SECTIONS).withAssignments(List.of("job.secret=a=B")).job())
        .isEqualTo(
            Map.of(
                "parallelism", "4", "flink.taskmanager.numberOfTaskSlots", "2", "secret", "a=B"));
  }

  @Test
  void travelsInASerializedFunction() throws IOException, ClassNotFoundException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(read(SECTIONS));
    }

    Config copy =
        (Config) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();

    assertThat(copy.profile("North.1").values())
        .isEqualTo(Map.of("lag", "2", "seed", "2", "birth.rate", "0.5"));
  }

  static Stream<Arguments> faults() {
    return Stream.of(
        Arguments.of("lag: 1\nbirth: {rat: 1}", "line 2: Unknown configuration key 'birth.rat'"),
        Arguments.of("sensors:\n  unused:\n    lag: -1", "line 3: lag must be"),
        Arguments.of("frame.period: 0,5", "not '0,5'"),
        Arguments.of("preset: pepper", "no preset 'pepper'"),
        Arguments.of("frame.period: 1\nframe: {period: 2}", "line 2, sets 'frame.period' a second"),
        Arguments.of("sensors: north", "gives a value to the section 'sensors'"),
        Arguments.of("frame:\n\tperiod: 1", "line 2, is not valid YAML: it has a tab"),
        Arguments.of("My radar\nlag: 1", "starts with #"),
        Arguments.of("lag=1", "is not of the form 'key: value'"));
  }

  @ParameterizedTest
  @MethodSource("faults")
  void refusesByFileLineAndName(String yaml, String cause) {
    assertThatThrownBy(() -> read(yaml))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContainingAll("c.yaml", cause);
  }

  @Test
  void doesNotRepeatALineThatMayHoldASecret() {
    assertThatThrownBy(() -> read("job:\n  password: \"hunter2\n"))
        .hasMessageNotContaining("hunter2")
        .hasNoCause();
  }

  private Config read(String yaml) throws IOException {
    return Config.read(Files.writeString(folder.resolve("c.yaml"), yaml));
  }
}
