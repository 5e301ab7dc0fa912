package org.pulsebench.core.settings;

import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Proxy;
import java.lang.reflect.RecordComponent;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.pulsebench.core.text.Words;

/** One component of a settings record: how to show it, read it and store it. */
public final class SettingField {
  private final String name;
  private final Class<?> type;
  private final Function<Record, Object> accessor;
  private final Setting spec;
  private final Class<?> element;

  SettingField(RecordComponent component) {
    if (!component.isAnnotationPresent(Setting.class)) {
      throw new IllegalStateException("Setting " + component.getName() + " has no @Setting.");
    }
    name = component.getName();
    type = component.getType();
    accessor = settings -> read(component, settings);
    spec = component.getAnnotation(Setting.class);
    element =
        component.getGenericType() instanceof ParameterizedType generic
                && generic.getActualTypeArguments()[0] instanceof Class<?> argument
            ? argument
            : component.getType();
    if (!Scalars.supports(element)) {
      throw new IllegalStateException("Setting " + name() + " has a type that is not supported.");
    }
  }

  /** One of an included record, as the record that holds the component has it. */
  SettingField(SettingField inner, RecordComponent holder) {
    name = inner.name;
    type = inner.type;
    element = inner.element;
    accessor = settings -> inner.accessor.apply((Record) read(holder, settings));
    spec =
        Stream.of(holder.getAnnotation(Included.class).initial())
            .filter(text -> text.startsWith(inner.name + "="))
            .map(text -> withInitial(inner.spec, text.substring(inner.name.length() + 1)))
            .findFirst()
            .orElse(inner.spec);
  }

  private static Setting withInitial(Setting spec, String initial) {
    return (Setting)
        Proxy.newProxyInstance(
            Setting.class.getClassLoader(),
            new Class<?>[] {Setting.class},
            (proxy, method, arguments) ->
                method.getName().equals("initial") ? initial : method.invoke(spec, arguments));
  }

  private SettingField(String name, Class<?> type, Setting spec) {
    this.name = name;
    this.type = type;
    this.spec = spec;
    element = type;
    accessor = settings -> Objects.requireNonNull(((DeclaredSettings) settings).values().get(name));
  }

  /**
   * Makes one of a plug-in's {@link DeclaredSettings}.
   *
   * @param name the key in files and on the command line
   * @param type {@code double}, {@code boolean} or {@code String}
   * @param elements values of the elements of {@link Setting}, by their names; "label" and "help"
   *     are needed
   * @return the setting
   * @since 0.2
   */
  public static SettingField declare(String name, Class<?> type, Map<String, Object> elements) {
    Object spec =
        Proxy.newProxyInstance(
            Setting.class.getClassLoader(),
            new Class<?>[] {Setting.class},
            (proxy, method, none) ->
                elements.containsKey(method.getName())
                    ? elements.get(method.getName())
                    : method.getDefaultValue());
    return new SettingField(name, type, (Setting) spec);
  }

  private static Object read(RecordComponent component, Record settings) {
    try {
      Method method = component.getAccessor();
      method.setAccessible(true);
      return Objects.requireNonNull(method.invoke(settings));
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("Setting " + component.getName() + " cannot be read.", e);
    }
  }

  /** {@return the key in files and on the command line} */
  public String name() {
    return name;
  }

  /** {@return the name as a command-line flag: triggerDelay gives --trigger-delay} */
  public String flag() {
    return flag(name());
  }

  /**
   * {@return the name as a command-line flag, with two hyphens in front and one between its words}
   *
   * @param name in camel case
   */
  public static String flag(String name) {
    return "--" + name.replaceAll("([A-Z])", "-$1").toLowerCase(Locale.ROOT);
  }

  /** {@return its label, help, default, unit and range} */
  public Setting spec() {
    return spec;
  }

  /** {@return the declared type, such as {@code double} or {@code List}} */
  public Class<?> type() {
    return type;
  }

  /** {@return the type of one value: for a list or an optional, of its content} */
  public Class<?> elementType() {
    return element;
  }

  /** {@return the words accepted for an enum; empty for other types} */
  public List<String> choices() {
    return Scalars.choices(element);
  }

  /** {@return the help, followed by the choices and the default with its unit} */
  public String describe() {
    return spec.help()
        + (choices().isEmpty() ? "" : " One of: " + String.join(", ", choices()) + ".")
        + (spec.initial().isEmpty() || element == boolean.class && spec.initial().equals("false")
            ? ""
            : " Default: " + (spec.initial() + " " + spec.unit()).strip() + ".");
  }

  /** Converts text, or a list or map of texts, to the component's type. */
  Object parse(Object given) {
    if (type() == Map.class) {
      Map<String, String> pairs = new LinkedHashMap<>();
      items(given, false).forEach(item -> addPair(pairs, item));
      return Collections.unmodifiableMap(pairs);
    }
    if (type() == List.class) {
      return items(given, true).stream().map(item -> Scalars.parse(element, item, spec)).toList();
    }
    if (given instanceof List || given instanceof Map) {
      throw new IllegalArgumentException("takes one value, not several.");
    }
    String text = given.toString().strip();
    if (text.isEmpty() && spec.required()) {
      throw new IllegalArgumentException("needs a value.");
    }
    if (type() == Optional.class) {
      boolean auto =
          text.equalsIgnoreCase("auto") && element != Path.class && element != String.class;
      return text.isEmpty() || auto
          ? Optional.empty()
          : Optional.of(Scalars.parse(element, text, spec));
    }
    return Scalars.parse(element, text, spec);
  }

  private static List<String> items(Object given, boolean splitAtCommas) {
    Stream<?> items =
        given instanceof List<?> list
            ? list.stream()
            : given instanceof Map<?, ?> map
                ? map.entrySet().stream().map(pair -> pair.getKey() + "=" + pair.getValue())
                : splitAtCommas ? Arrays.stream(given.toString().split(",")) : Stream.of(given);
    return items.map(item -> String.valueOf(item).strip()).filter(item -> !item.isEmpty()).toList();
  }

  private static void addPair(Map<String, String> pairs, String item) {
    int equals = item.indexOf('=');
    if (equals < 1) {
      throw new IllegalArgumentException("takes NAME=VALUE, not " + Words.quote(item) + ".");
    }
    pairs.put(item.substring(0, equals).strip(), item.substring(equals + 1));
  }

  /** The component's value in a record, as a number, boolean, text, list or map. */
  Object stored(Record settings) {
    Object value = accessor.apply(settings);
    if (value instanceof List<?> list) {
      return list.stream().map(item -> Scalars.stored(Objects.requireNonNull(item))).toList();
    }
    if (value instanceof Optional<?> optional) {
      String absent = element == Path.class || element == String.class ? "" : "auto";
      return optional.isPresent() ? Scalars.stored(Objects.requireNonNull(optional.get())) : absent;
    }
    return Scalars.stored(value);
  }
}
