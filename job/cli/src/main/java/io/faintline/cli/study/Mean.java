package io.faintline.cli.study;

/** The mean of independent samples and its standard error, by Welford's recurrence. */
final class Mean {
  private long count;
  private double value;
  private double squares;

  void add(double sample) {
    double deviation = sample - value;
    value += deviation / ++count;
    squares += deviation * (sample - value);
  }

  double value() {
    return value;
  }

  /** Returns NaN for a single sample. */
  double standardError() {
    return Math.sqrt(squares / (count - 1) / count);
  }
}
