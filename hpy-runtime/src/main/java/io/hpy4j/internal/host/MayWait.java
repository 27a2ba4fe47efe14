package io.hpy4j.internal.host;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks an operation that can run interpreted code, which may wait for another thread. When an API
 * function asks an interpreter for it, the runtime's lock is released meanwhile.
 */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface MayWait {
  /** The positions of the parameters whose code it runs. With none, it may always wait. */
  int[] value() default {};
}
