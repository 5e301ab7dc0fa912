package org.pulsebench.core.settings;

import java.lang.reflect.Constructor;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.text.Words;

/**
 * Makes records of one settings type from text, and takes them apart for storing.
 *
 * @param <S> the settings record
 */
public final class SettingsType<S extends Record> {
  private final Class<S> type;
  private final List<SettingField> fields;

  /**
   * Inspects a record whose components all have a {@link Setting}.
   *
   * @param type the record's class
   * @throws IllegalStateException if a component has no {@link Setting}, or a type that is not
   *     supported
   */
  public SettingsType(Class<S> type) {
    this(type, Arrays.stream(type.getRecordComponents()).flatMap(SettingsType::fieldsOf).toList());
  }

  private static Stream<SettingField> fieldsOf(RecordComponent component) {
    if (!component.isAnnotationPresent(Included.class)) {
      return Stream.of(new SettingField(component));
    }
    List<String> without = List.of(component.getAnnotation(Included.class).without());
    return included(component).fields.stream()
        .filter(field -> !without.contains(field.name()))
        .map(field -> new SettingField(field, component));
  }

  private static SettingsType<?> included(RecordComponent component) {
    return new SettingsType<>(component.getType().asSubclass(Record.class));
  }

  private SettingsType(Class<S> type, List<SettingField> fields) {
    this.type = type;
    this.fields = List.copyOf(fields);
  }

  /**
   * Describes settings that have no record of their own.
   *
   * @param owner the plug-in that declares them
   * @return their type
   * @since 0.2
   */
  public static SettingsType<DeclaredSettings> of(DeclaredSettings.Owner owner) {
    return new SettingsType<>(DeclaredSettings.class, owner.fields());
  }

  /** {@return the settings, in the order of the record} */
  public List<SettingField> fields() {
    return fields;
  }

  /**
   * {@return the record with every default}
   *
   * @throws InputException if a setting has no default that is accepted
   */
  public S defaults() {
    return create(type.getSimpleName(), Map.of());
  }

  /**
   * Makes a record from the given values and the defaults of the rest.
   *
   * @param owner the plug-in's id, for messages
   * @param values by name: text as a user would type it, or what {@link #values} returns
   * @return the checked record
   * @throws InputException for an unknown name or a value that is not accepted
   */
  public S create(String owner, Map<String, Object> values) {
    List<String> names = fields.stream().map(SettingField::name).toList();
    for (String name : values.keySet()) {
      if (!names.contains(name)) {
        throw new InputException(
            owner + " has no setting " + Words.quote(name) + ". " + Words.suggest(name, names));
      }
    }
    Map<String, Object> parsed = new LinkedHashMap<>();
    for (SettingField field : fields) {
      try {
        parsed.put(
            field.name(), field.parse(values.getOrDefault(field.name(), field.spec().initial())));
      } catch (IllegalArgumentException e) {
        throw new InputException(owner + "." + field.name() + " " + e.getMessage());
      }
    }
    return DeclaredSettings.class.equals(type)
        ? type.cast(new DeclaredSettings(parsed))
        : construct(owner, parsed);
  }

  private S construct(String owner, Map<String, Object> parsed) {
    RecordComponent[] components = type.getRecordComponents();
    Class<?>[] types = new Class<?>[components.length];
    Object[] arguments = new Object[components.length];
    for (int i = 0; i < types.length; i++) {
      types[i] = components[i].getType();
      if (components[i].isAnnotationPresent(Included.class)) {
        SettingsType<?> inner = included(components[i]);
        Map<String, Object> own = new LinkedHashMap<>(parsed);
        inner.fields.forEach(
            field ->
                own.computeIfAbsent(field.name(), name -> field.parse(field.spec().initial())));
        arguments[i] = inner.construct(owner, own);
      } else {
        arguments[i] = Objects.requireNonNull(parsed.get(components[i].getName()));
      }
    }
    try {
      Constructor<S> constructor = type.getDeclaredConstructor(types);
      constructor.setAccessible(true);
      return constructor.newInstance(arguments);
    } catch (ReflectiveOperationException e) {
      if (e.getCause() instanceof IllegalArgumentException refusal) {
        throw new InputException(owner + ": " + refusal.getMessage());
      }
      throw new IllegalStateException("The settings of " + owner + " cannot be made.", e);
    }
  }

  /**
   * {@return every value by name, as a number, boolean, text, list or map} Paths become absolute.
   *
   * @param settings a record of this type
   */
  public Map<String, Object> values(Record settings) {
    Map<String, Object> values = new LinkedHashMap<>();
    fields.forEach(field -> values.put(field.name(), field.stored(settings)));
    return values;
  }
}
