package org.pulsebench.core.settings;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Marks a component of a settings record that is such a record itself, so that several plug-ins can
 * share it. Its settings count as the outer record's own.
 *
 * @since 0.3
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface Included {
  /** {@return other defaults for some of its settings, each as NAME=VALUE} */
  String[] initial() default {};

  /** {@return the names of settings that are not offered, and keep their defaults} */
  String[] without() default {};
}
