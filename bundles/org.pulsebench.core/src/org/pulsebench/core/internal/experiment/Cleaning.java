package org.pulsebench.core.internal.experiment;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.pulsebench.core.pipeline.Pipeline;
import org.pulsebench.core.plugin.Catalog;
import org.pulsebench.core.plugin.Extension;
import org.pulsebench.core.plugin.ExtensionPoint;
import org.pulsebench.core.plugin.Measure;
import org.pulsebench.core.plugin.Step;
import org.pulsebench.core.settings.Role;
import org.pulsebench.core.settings.SettingField;
import org.pulsebench.core.text.Words;

/**
 * What a pipeline did to a response, apart from facts about its recording and from what an {@link
 * Alignment} undoes.
 */
final class Cleaning {
  private static final Set<Role> NO_DIFFERENCE =
      Set.of(
          Role.OF_RECORDING,
          Role.EVENT,
          Role.REFERENCE,
          Role.SHIFT_SAMPLES,
          Role.TRIAL_START_MS,
          Role.TRIAL_END_MS);

  private final List<String> steps = new ArrayList<>();

  /** By their names after --set. */
  private final Map<String, String> settings = new LinkedHashMap<>();

  private List<String> reference = List.of();

  Cleaning(List<Pipeline.Stage> stages, Map<String, Map<String, Object>> plugins, Catalog catalog) {
    for (Pipeline.Stage stage : stages) {
      // A result may have been made with a plug-in that is no longer installed.
      Optional<Extension<Step<?, ?>>> step =
          catalog.all(ExtensionPoint.STEPS).stream()
              .filter(
                  one -> one.id().equals(stage.step()) || one.formerIds().contains(stage.step()))
              .filter(one -> one.failure().isEmpty())
              .findFirst();
      if (step.filter(one -> one.plugin() instanceof Measure).isEmpty()) {
        add(
            step.map(Extension::id).orElse(stage.step()),
            stage.settings(),
            step.map(one -> one.settings().fields()).orElse(List.of()));
      }
    }
    for (Extension<?> model : catalog.all(ExtensionPoint.DECAY_MODELS)) {
      plugins
          .getOrDefault(model.id(), Map.of())
          .forEach((name, value) -> settings.put(model.id() + "." + name, value.toString()));
    }
  }

  private void add(String id, Map<String, Object> values, List<SettingField> fields) {
    Map<String, Object> own = new LinkedHashMap<>(values);
    for (SettingField field : fields) {
      if (field.spec().role() == Role.REFERENCE
          && own.get(field.name()) instanceof List<?> names
          && !names.isEmpty()) {
        reference = names.stream().map(String::valueOf).toList();
      }
      if (NO_DIFFERENCE.contains(field.spec().role()) || field.elementType() == Path.class) {
        own.remove(field.name());
      }
    }
    if (!own.isEmpty() || values.isEmpty()) {
      steps.add(id);
      int occurrence = Collections.frequency(steps, id);
      own.forEach(
          (name, value) ->
              settings.put(
                  id + (occurrence > 1 ? "#" + occurrence : "") + "." + name, value.toString()));
    }
  }

  /** The last one that a step chose; empty if none did. */
  List<String> reference() {
    return reference;
  }

  /** The first difference in words; empty if there is none. */
  Optional<String> differenceFrom(Cleaning other) {
    if (!steps.equals(other.steps)) {
      return Optional.of(
          Stream.concat(steps.stream(), other.steps.stream())
              .filter(id -> steps.contains(id) != other.steps.contains(id))
              .findFirst()
              .map(id -> "only one has the step " + Words.quote(id))
              .orElse("their steps ran in another order"));
    }
    // A setting that one lacks came with a later release.
    return settings.entrySet().stream()
        .filter(
            own ->
                !other.settings.getOrDefault(own.getKey(), own.getValue()).equals(own.getValue()))
        .findFirst()
        .map(
            own ->
                own.getKey()
                    + " is "
                    + Words.quote(own.getValue())
                    + " and "
                    + Words.quote(other.settings.getOrDefault(own.getKey(), "")));
  }
}
