package io.faintline.tracker.kernels;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;

/**
 * Gets the vector kernels compiled on a thread of their own. Until the JIT has done that they box
 * every value, and are ten times slower than the scalar ones. Both give the same bits, so a process
 * may change over whenever they are ready.
 */
public final class WarmUp {
  /** Compiling takes some seconds of a core, which is only worth it to a process this busy. */
  private static final long WORTH_NANOS = 1_500_000_000;

  private static final long LONGEST_NANOS = 60_000_000_000L;
  private static final int SIZE = 256;
  private static final int CALLS = 100;
  private static final AtomicLong WORKED = new AtomicLong();
  private static volatile boolean done;

  private WarmUp() {}

  /** Returns whether the vector kernels are the faster by now. */
  public static boolean isDone() {
    return done;
  }

  /** Notes time spent on the scalar kernels, and starts the thread once it is enough. */
  public static void worked(long nanos) {
    long before = WORKED.getAndAdd(nanos);
    if (before < WORTH_NANOS && before + nanos >= WORTH_NANOS) {
      Thread thread = new Thread(WarmUp::run, "faintline-kernel-warm-up");
      thread.setDaemon(true);
      thread.start();
    }
  }

  private static void run() {
    List<Runnable> vector = calls(Kernels.VECTOR);
    List<Runnable> scalar = calls(Kernels.SCALAR);
    long start = System.nanoTime();
    while (!vector.isEmpty() && System.nanoTime() - start < LONGEST_NANOS) {
      for (int k = vector.size() - 1; k >= 0; k--) {
        // The JIT vectorises the simplest scalar loops by itself.
        if (time(vector.get(k)) < 3 * time(scalar.get(k))) {
          vector.remove(k);
          scalar.remove(k);
        }
      }
      LockSupport.parkNanos(20_000_000);
    }
    done = true;
  }

  private static long time(Runnable call) {
    long start = System.nanoTime();
    for (int k = 0; k < CALLS; k++) {
      call.run();
    }
    return System.nanoTime() - start;
  }

  /** Returns a call of each kernel, on values that stay normal floats. */
  private static List<Runnable> calls(Kernels kernels) {
    ParticleKernels p = kernels.particles();
    CellKernels c = kernels.cells();
    int n = SIZE;
    float[] ones = new float[n];
    float[] zeros = new float[n];
    float[] kept = new float[n];
    float[] out = new float[n];
    float[] more = new float[n];
    int[] index = new int[n];
    double[] sums = new double[5];
    Arrays.fill(ones, 1);
    Arrays.fill(kept, 1);
    ParticleKernels.Ruler ruler = new ParticleKernels.Ruler(1, 0, 4);
    CellKernels.CellStatistics map =
        new CellKernels.CellStatistics(new float[n], ones.clone(), ones.clone());
    return new ArrayList<>(
        List.of(
            () -> p.normals(out, n, 1),
            () -> p.combine(out, 0, ones, 1, 0, n),
            () -> p.scale(ones, 1, 0, out, n),
            () -> p.multiply(kept, ones, n),
            () -> p.shares(kept, ones, n),
            () -> p.shortfalls(kept, zeros, n),
            () -> p.advance(out, zeros, zeros, 1, 1, n),
            () -> p.drift(kept, zeros, 1, 1, 1, n),
            () -> p.polar(ones, ones, 0, 1, 180, out, more, n),
            () -> p.locate(ones, ruler, ones, ruler, new int[n], n),
            () -> p.contribute(ones, ones, ones, out, n),
            () -> p.split(zeros, ones, ones, zeros, ones, out, n),
            () -> p.steady(ones, ones, zeros, 0.5f, zeros, out, n),
            () -> p.merge(out, 0, ones, ones, n),
            () -> p.gather(ones, index, out, 0, n),
            () -> p.moments(ones, ones, 0, ones, 0, n, sums),
            () -> p.sum(ones, ones, n),
            () -> p.product(ones, ones, 0, ones, 0, n),
            () -> p.pull(ones, ones, 0, ones, 0, 1, n, sums),
            () -> p.gainMoments(ones, ones, n, sums),
            () -> p.jitterGain(kept, 1, 0, zeros, 0, n),
            () -> p.draw(ones, n, new ParticleKernels.Lottery(1, -5, 1), new int[n]),
            () -> c.powers(ones, out, 1, true, 0, n),
            () -> c.logarithms(ones, out, true, 0, n),
            () -> c.exponentials(ones, out, 1, 0, 0, n),
            () -> c.ramp(ones, out, 1, 0, 0, 2, 0, n),
            () -> c.eighthRoots(ones, out, 0, 0, n),
            () -> c.subtract(kept, 0, zeros, 0, n),
            () -> c.tally(ones, 2, out, more, new float[2], 0, n),
            () -> c.excesses(map, ones, out, 1, 1, 0, n),
            () -> c.learn(map, ones, 1, 8, 0, n),
            () -> c.nextAbove(ones, 2, 0, n),
            () -> c.fingerprint(ones)));
  }
}
