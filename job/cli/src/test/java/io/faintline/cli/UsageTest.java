package io.faintline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine.Command;

class UsageTest {
  static Stream<String> commands() {
    return Arrays.stream(Faintline.class.getAnnotation(Command.class).subcommands())
        .map(type -> type.getAnnotation(Command.class).name());
  }

  @ParameterizedTest
  @MethodSource("commands")
  void everyCommandHasHelpWithAnExample(String name) {
    String help = Outcome.of(name, "--help").succeeded().out();

    assertThat(help).contains("Example", "  faintline " + name);
  }

  @Test
  void theFirstLineOfHelpShowsWhatIsRequired() {
    assertThat(Outcome.of("track", "--help").out())
        .startsWith("Usage: faintline track INPUT... --out DIR [OPTIONS]");
  }

  @Test
  void helpIsAlsoACommand() {
    assertThat(Outcome.of("help", "track")).isEqualTo(Outcome.of("track", "--help"));
  }

  @Test
  void noCommandShowsTheCommandsAndIsBadUsage() {
    Outcome outcome = Outcome.of();

    assertThat(outcome.status()).isEqualTo(2);
    assertThat(outcome.err()).contains("Commands:", "track");
  }

  @Test
  void badUsageIsOneSentenceWithARemedy() {
    Outcome.of("trak").refused("'trak'", "did you mean track");
    Outcome.of("track", "a.npy").refused("--out", "faintline track --help");
    Outcome.of("track", "a.npy", "--out", "o", "--lags", "3").refused("'--lags'", "--lag");
    Outcome.of("track", "a.npy", "--out", "o", "--lag", "-1").refused("lag must be");
    Outcome.of("track", "a.npy", "--out", "o", "--set", "birth.rat=1").refused("'birth.rat'");
    Outcome.of("track", "a.npy", "--out", "o", "--set", "lag").refused("key=value");
    Outcome.of("track", "a.npy", "--out", "o", "--filter", "kalman").refused("pmbf-ac");
    Outcome.of("simulate", "--scenario", "s3", "--out", "o").refused("'s3'", "s1, s2");
  }

  @Test
  void aNameCannotSteerTheTerminalOrForgeALine() {
    Outcome.of("track", "a\033[2J\nb.npy", "--out", "o").refused("a\\x1b[2J\\x0ab.npy");
  }

  @Test
  void anUnforeseenFailureIsOneLineAndStatusOne() {
    StringWriter err = new StringWriter();

    int status = Failures.report(new IllegalStateException("odd"), false, new PrintWriter(err));

    assertThat(status).isEqualTo(1);
    assertThat(err.toString()).hasLineCount(1).contains("odd", "--verbose");
  }
}
