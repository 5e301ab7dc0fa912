package org.pulsebench.core.settings;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Describes a component of a settings record, whose name is the key in pipeline files and for
 * {@code --set}. Put the unit in that name too, as in {@code startMs}.
 *
 * <p>A component is a {@code double}, {@code int}, {@code long}, {@code boolean}, {@code String},
 * {@code Path} or enum; an {@code Optional} or {@code List} of one of these; or a {@code
 * Map<String, String>}. For a rule across components, throw an {@link IllegalArgumentException}
 * from the record's constructor: the user sees its message.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.RECORD_COMPONENT)
public @interface Setting {
  /** {@return a caption for forms} */
  String label();

  /** {@return what it does, in a sentence or two} */
  String help();

  /** {@return the default, as a user would type it} Empty means an empty text, list or optional. */
  String initial() default "";

  /** {@return the unit, for forms and help} */
  String unit() default "";

  /** {@return the smallest number accepted} */
  double min() default Double.NEGATIVE_INFINITY;

  /** {@return the largest number accepted} */
  double max() default Double.POSITIVE_INFINITY;

  /** {@return whether the user must give a value} */
  boolean required() default false;

  /**
   * {@return the extension point, such as "decayModels", if the value is the id of one of its
   * plug-ins}
   */
  String choosesFrom() default "";

  /** {@return the values that a form offers for a text, beside letting the user type another} */
  String[] examples() default {};

  /** {@return whether a command's value is given by its place and not after a flag} */
  boolean positional() default false;

  /** {@return the word that stands for a command's value in help, such as FILE} */
  String placeholder() default "VALUE";

  /**
   * Declares what the setting means to jobs and to the workbench.
   *
   * @return its role; most settings have none
   * @since 0.2
   */
  Role role() default Role.NONE;
}
