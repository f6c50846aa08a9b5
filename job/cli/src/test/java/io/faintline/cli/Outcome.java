package io.faintline.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;

/** What a user sees of one command. */
public record Outcome(int status, String out, String err) {
  /** Runs a command in this process. */
  public static Outcome of(Object... args) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    String[] words = Arrays.stream(args).map(String::valueOf).toArray(String[]::new);
    int status = Faintline.run(new PrintWriter(out), new PrintWriter(err), words);
    return new Outcome(status, out.toString(), err.toString());
  }

  /** Asserts success. */
  public Outcome succeeded() {
    assertThat(status).as(err).isZero();
    return this;
  }

  /** Asserts exit status 2, with one line that has all these words. */
  public void refused(String... words) {
    assertThat(status).as(err).isEqualTo(2);
    assertThat(err).startsWith("error: ").hasLineCount(1).contains(words);
  }
}
