package io.faintline.tracker.frontend;

/**
 * The floor and clutter that have been learnt.
 *
 * @param slope the factor from a level to the logarithm of normalised power
 * @param physical whether levels are logarithms of power; those of counts say nothing about echoes
 */
record LearntBackdrop(
    Canvas canvas, Background floor, ClutterMap map, float slope, boolean physical)
    implements Backdrop {
  @Override
  public float strength(int cell) {
    return physical ? Backdrop.power(canvas.level[cell] + floor.lines(cell)) : canvas.power[cell];
  }

  @Override
  public float background(int cell) {
    return physical ? Backdrop.power(floor.lines(cell) + map.clutter(canvas, cell)) : 1;
  }

  @Override
  public float clutter(int cell) {
    return Backdrop.power(slope * map.clutter(canvas, cell));
  }
}
