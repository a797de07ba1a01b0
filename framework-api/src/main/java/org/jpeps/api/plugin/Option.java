package org.jpeps.api.plugin;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Says more about one component of a settings record than its name and type do. */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface Option {
  /** The key, where it is not the component's name with hyphens: {@code "J2"}, say. */
  String name() default "";

  /** The least value allowed, for a number or each number of a list. */
  double min() default Double.NEGATIVE_INFINITY;

  /** The greatest value allowed. */
  double max() default Double.POSITIVE_INFINITY;

  /** Whether the value must be above zero. */
  boolean positive() default false;
}
