package io.faintline.tracker.kernels;

import io.faintline.tracker.InvalidInputException;
import io.faintline.tracker.SensorProfile;
import io.faintline.tracker.settings.FilterKeys;
import io.faintline.tracker.settings.FilterKeys.KernelChoice;
import java.lang.reflect.InvocationTargetException;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;

/** The choice between the vector kernels and their scalar twins. */
public enum Kernels {
  SCALAR,
  VECTOR;

  private static final AtomicBoolean FALLBACK_LOGGED = new AtomicBoolean();

  /** Returns the kernels that a profile asks for; {@code auto} logs why if it has to be scalar. */
  public static Kernels of(SensorProfile profile) {
    KernelChoice choice = FilterKeys.KERNELS.in(profile);
    if (choice == KernelChoice.SCALAR) {
      return SCALAR;
    }
    Optional<String> obstacle = obstacle();
    if (obstacle.isEmpty()) {
      return VECTOR;
    }
    if (choice == KernelChoice.VECTOR) {
      throw new InvalidInputException("The vector kernels cannot run: " + obstacle.get() + ".");
    }
    if (!FALLBACK_LOGGED.getAndSet(true)) {
      System.getLogger(Kernels.class.getName())
          .log(
              System.Logger.Level.WARNING,
              "Using the slower scalar kernels: " + obstacle.get() + ".");
    }
    return SCALAR;
  }

  /** Returns new particle kernels, for use by one thread. */
  public ParticleKernels particles() {
    return this == SCALAR ? new ScalarParticleKernels() : vector(ParticleKernels.class);
  }

  /** Returns new cell kernels, for use by one thread. */
  public CellKernels cells() {
    return this == SCALAR ? new ScalarCellKernels() : vector(CellKernels.class);
  }

  private static Optional<String> obstacle() {
    if (ModuleLayer.boot().findModule("jdk.incubator.vector").isEmpty()) {
      return Optional.of("the JVM was started without --add-modules jdk.incubator.vector");
    }
    try {
      vector(ParticleKernels.class);
      return Optional.empty();
    } catch (IllegalStateException | LinkageError e) {
      return Optional.of(Objects.toString(e.getMessage(), e.toString()));
    }
  }

  /** Loads by name, so that nothing links against the incubator module where it is absent. */
  private static <K> K vector(Class<K> kernels) {
    String name = kernels.getPackageName() + ".Vector" + kernels.getSimpleName();
    try {
      return Class.forName(name).asSubclass(kernels).getDeclaredConstructor().newInstance();
    } catch (InvocationTargetException e) {
      throw new IllegalStateException(e.getTargetException().getMessage(), e);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException(name + " cannot be loaded", e);
    }
  }
}
