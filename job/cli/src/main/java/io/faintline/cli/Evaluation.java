package io.faintline.cli;

/**
 * The GOSPA of one frame. The parts are p-th powers, which add up to the p-th power of the whole.
 *
 * @param frame the frame's number
 * @param lag 0 where the live tracks are scored, and otherwise the lag of the smoothed ones
 * @param gospa the distance between truth and tracks
 * @param localisation the error of the pairs
 * @param missed the price of the objects with no track
 * @param falseTracks the price of the tracks with no object
 * @param switches how many objects have another track than they last had
 */
public record Evaluation(
    long frame,
    int lag,
    double gospa,
    double localisation,
    double missed,
    double falseTracks,
    int switches) {}
