package io.faintline.tracker.filter;

/**
 * The object model over the time from one frame to the next, in the units of tracks.
 *
 * @param seconds the time since the frame before
 * @param velocitySd the standard deviation of the change in velocity; position gains half of it
 * @param wanderX the standard deviation of a further change in x
 * @param wanderY the same in y
 * @param manoeuvres the share of objects whose changes are {@link #MANOEUVRE_FACTOR} times as large
 * @param gainSd the standard deviation of the change in gain
 * @param relativeGainSd the same for a further change, as a share of the gain
 * @param survival the probability that an object lasts
 * @param births the expected number of new objects
 * @param birthSpeedSd the standard deviation of a new object's velocity, per axis
 * @param doppler whether x is the range rate: then x = vy and vx = 0
 */
public record Motion(
    double seconds,
    double velocitySd,
    double wanderX,
    double wanderY,
    double manoeuvres,
    double gainSd,
    double relativeGainSd,
    double survival,
    double births,
    double birthSpeedSd,
    boolean doppler) {
  /** How much larger the changes are in a manoeuvre. */
  public static final float MANOEUVRE_FACTOR = 5;
}
