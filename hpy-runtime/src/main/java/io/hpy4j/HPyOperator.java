package io.hpy4j;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Binds a method of a {@linkplain HPyObject#as typed view} to an operator.
 *
 * <pre>
 * interface Vector {
 *   &#64;HPyOperator(Operator.ADD)
 *   Vector plus(Vector other);
 * }
 * </pre>
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
public @interface HPyOperator {
  Operator value();

  /** Whether the method's argument is the left operand, as in {@code 2 - this}. */
  boolean reflected() default false;
}
