package org.pulsebench.core.internal.code;

import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.HashMap;
import java.util.Map;
import org.eclipse.jdt.annotation.Nullable;

/**
 * Finds what a class gave for an interface's type parameter, so that authors need not repeat it.
 */
public final class TypeArguments {
  private TypeArguments() {}

  /** The first type argument of {@code generic} in a class that implements it; else Object. */
  public static Class<?> first(Class<?> type, Class<?> generic) {
    Map<Type, Type> bindings = new HashMap<>();
    bind(type, bindings);
    Type argument = generic.getTypeParameters()[0];
    while (bindings.containsKey(argument)) {
      argument = bindings.get(argument);
    }
    return argument instanceof Class<?> found ? found : Object.class;
  }

  private static void bind(@Nullable Type type, Map<Type, Type> bindings) {
    if (type instanceof ParameterizedType generic && generic.getRawType() instanceof Class<?> raw) {
      Type[] parameters = raw.getTypeParameters();
      for (int i = 0; i < parameters.length; i++) {
        bindings.put(parameters[i], generic.getActualTypeArguments()[i]);
      }
      bind(raw, bindings);
    } else if (type instanceof Class<?> plain) {
      bind(plain.getGenericSuperclass(), bindings);
      for (Type parent : plain.getGenericInterfaces()) {
        bind(parent, bindings);
      }
    }
  }
}
