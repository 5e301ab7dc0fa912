package org.pulsebench.core.pipeline;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.pulsebench.core.InputException;
import org.pulsebench.core.plugin.BundleCode;
import org.pulsebench.core.plugin.Catalog;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Extension;
import org.pulsebench.core.plugin.ExtensionPoint;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.plugin.JobSettings;
import org.pulsebench.core.settings.Assignments;
import org.pulsebench.core.settings.SettingField;
import org.pulsebench.core.text.Words;

/**
 * Steps and their settings, as a user wrote them: nothing is checked yet, and settings that are
 * left out have their defaults.
 *
 * @param name what reports call it
 * @param stages its steps, in order
 * @param pluginSettings by id, the settings of the removers and formats that the steps use
 * @param versions by bundle, the versions that it last ran with; empty if it has not run
 * @param hashes by bundle, the {@link BundleCode#hash} that it last ran with (since 0.2)
 * @param scripts by name, the files of the scripts that it uses and that are not installed (since
 *     0.2)
 */
public record Pipeline(
    String name,
    List<Stage> stages,
    Map<String, Map<String, Object>> pluginSettings,
    Map<String, String> versions,
    Map<String, String> hashes,
    Map<String, String> scripts) {

  /**
   * One step, by its id, with settings by name.
   *
   * @param step the step's id
   * @param settings values by name, as text or as they are stored
   */
  public record Stage(String step, Map<String, Object> settings) {
    /** Copies the settings. */
    public Stage {
      settings = Collections.unmodifiableMap(new LinkedHashMap<>(settings));
    }

    Stage with(Map<String, Object> more) {
      return new Stage(step, merge(settings, more));
    }
  }

  /** Copies the collections. */
  public Pipeline {
    stages = List.copyOf(stages);
    pluginSettings = Collections.unmodifiableMap(new TreeMap<>(pluginSettings));
    versions = Collections.unmodifiableMap(new TreeMap<>(versions));
    hashes = Collections.unmodifiableMap(new TreeMap<>(hashes));
    scripts = Collections.unmodifiableMap(new TreeMap<>(scripts));
  }

  /**
   * Makes a pipeline without hashes.
   *
   * @param name what reports call it
   * @param stages its steps, in order
   * @param pluginSettings by id, the settings of the removers and formats that the steps use
   * @param versions by bundle, the versions that it last ran with
   */
  public Pipeline(
      String name,
      List<Stage> stages,
      Map<String, Map<String, Object>> pluginSettings,
      Map<String, String> versions) {
    this(name, stages, pluginSettings, versions, Map.of(), Map.of());
  }

  /**
   * Records code that ran.
   *
   * @param code by bundle, as {@link Catalog#code} gives it
   * @return this pipeline with these bundles beside those that it had
   * @since 0.2
   */
  public Pipeline withCode(Map<String, BundleCode> code) {
    Map<String, String> newVersions = new TreeMap<>(versions);
    Map<String, String> newHashes = new TreeMap<>(hashes);
    Map<String, String> newScripts = new TreeMap<>(scripts);
    code.forEach(
        (bundle, own) -> {
          newVersions.put(bundle, own.version());
          newHashes.put(bundle, own.hash());
          own.script().ifPresent(file -> newScripts.put(bundle, file.toString()));
        });
    newHashes.values().removeIf(String::isEmpty);
    return new Pipeline(name, stages, pluginSettings, newVersions, newHashes, newScripts);
  }

  /**
   * Compares the code that it last ran with to what is installed.
   *
   * @param catalog what is installed
   * @return by bundle, its saved version with words that say how it differs; empty if all is the
   *     same
   * @since 0.2
   */
  public Map<String, String> changedCode(Catalog catalog) {
    Map<String, BundleCode> installed = catalog.code(versions.keySet());
    Map<String, String> changes = new TreeMap<>();
    versions.forEach(
        (bundle, version) -> {
          BundleCode now = installed.getOrDefault(bundle, new BundleCode("", ""));
          if (!installed.containsKey(bundle)) {
            changes.put(bundle, version + " and ran without it");
          } else if (!now.version().equals(version)) {
            changes.put(bundle, version + " and ran with " + now.version());
          } else if (!hashes.getOrDefault(bundle, now.hash()).equals(now.hash())) {
            changes.put(bundle, version + " and ran with changed code of that version");
          }
        });
    return changes;
  }

  /**
   * Tells the user, in one note, if code that it last ran with has changed.
   *
   * @param bundles the symbolic names of those that matter now
   * @param context gets the note
   * @since 0.2
   */
  public void reportChangedCode(Collection<String> bundles, Context context) {
    Map<String, String> changes = changedCode(context.catalog());
    changes.keySet().retainAll(bundles);
    Map<String, List<String>> alike = new TreeMap<>();
    changes.forEach(
        (bundle, how) -> alike.computeIfAbsent(how, key -> new ArrayList<>()).add(bundle));
    if (!alike.isEmpty()) {
      context.report(
          FindingCode.CODE_CHANGED.of(
              alike.keySet().stream()
                  .map(how -> Words.list(alike.get(how)) + " " + how)
                  .collect(
                      Collectors.joining(
                          "; with ",
                          "The pipeline was saved with ",
                          ", so its numbers may differ."))));
    }
  }

  /**
   * {@return this pipeline with other steps}
   *
   * @param other the new steps, in order
   */
  public Pipeline withStages(List<Stage> other) {
    return new Pipeline(name, other, pluginSettings, versions, hashes, scripts);
  }

  /**
   * Applies what users give after {@code --set}. "bridge.toMs" changes every step with that id,
   * "bridge#2.toMs" only the second, and "nnls.startMs" a plug-in that a step uses.
   *
   * @param assignments values by names of the form STEP.SETTING
   * @return a pipeline with these values, which are not checked yet
   * @throws InputException if a name has no dot
   */
  public Pipeline set(Map<String, String> assignments) {
    List<Stage> changed = new ArrayList<>(stages);
    Map<String, Map<String, Object>> plugins = new TreeMap<>(pluginSettings);
    Assignments.byPlugin(assignments)
        .forEach(
            (target, values) -> {
              boolean found = false;
              Map<String, Integer> seen = new HashMap<>();
              for (int i = 0; i < changed.size(); i++) {
                String step = changed.get(i).step();
                int occurrence = seen.getOrDefault(step, 0) + 1;
                seen.put(step, occurrence);
                if (target.equals(step) || target.equals(step + "#" + occurrence)) {
                  changed.set(i, changed.get(i).with(values));
                  found = true;
                }
              }
              if (!found) {
                plugins.put(target, merge(plugins.getOrDefault(target, Map.of()), values));
              }
            });
    return new Pipeline(name, changed, plugins, versions, hashes, scripts);
  }

  /**
   * The same as {@link #set(Map)}, for a job that has no use for another job's settings.
   *
   * @param assignments values by names such as "bridge.toMs"
   * @param catalog the installed plug-ins
   * @return the changed pipeline
   * @throws InputException if a name belongs to the settings of a job, and this pipeline does not
   *     hold them
   * @since 0.3
   */
  public Pipeline set(Map<String, String> assignments, Catalog catalog) {
    for (String id : Assignments.byPlugin(assignments).keySet()) {
      Optional<Extension<JobSettings<?>>> job = JobStages.find(id, catalog);
      if (job.isPresent() && !pluginSettings.containsKey(id)) {
        throw new InputException(
            "There are settings for "
                + Words.quote(id)
                + ", which only the job "
                + job.get().plugin().command()
                + " uses. Leave them out.");
      }
    }
    return set(assignments);
  }

  /**
   * {@return this pipeline with the settings of a job} They keep any values that it has for them.
   *
   * @param id that of a {@link JobSettings}
   * @since 0.3
   */
  public Pipeline withJobSettings(String id) {
    Map<String, Map<String, Object>> plugins = new TreeMap<>(pluginSettings);
    plugins.putIfAbsent(id, Map.of());
    return new Pipeline(name, stages, plugins, versions, hashes, scripts);
  }

  /**
   * Gives a value to every setting that passes a test, in whichever step has one: this is how a
   * flag such as {@code --remover} works in any pipeline. A plug-in that is swapped out takes its
   * settings with it.
   *
   * @param test chooses the settings
   * @param value as text or as it is stored
   * @param flag names the flag, in the error if no step has such a setting
   * @param catalog the installed plug-ins
   * @return a pipeline with this value
   * @throws InputException if a step is unknown, or none has such a setting
   */
  public Pipeline setWherever(
      Predicate<SettingField> test, Object value, String flag, Catalog catalog) {
    List<Stage> changed = new ArrayList<>();
    Map<String, Map<String, Object>> plugins = new TreeMap<>(pluginSettings);
    boolean found = false;
    for (Stage stage : stages) {
      Stage next = stage;
      for (SettingField field :
          catalog.get(ExtensionPoint.STEPS, stage.step()).settings().fields()) {
        if (test.test(field)) {
          Object old = stage.settings().getOrDefault(field.name(), field.spec().initial());
          if (!field.spec().choosesFrom().isEmpty() && !old.equals(value)) {
            plugins.remove(old.toString());
          }
          next = next.with(Map.of(field.name(), value));
          found = true;
        }
      }
      changed.add(next);
    }
    if (!found) {
      throw new InputException(
          "The pipeline "
              + Words.quote(name)
              + " has no step that "
              + flag
              + " applies to. Leave the flag out, or choose another pipeline.");
    }
    return new Pipeline(name, changed, plugins, versions, hashes, scripts);
  }

  /**
   * Applies a flag, if it was given, to the settings that have its name.
   *
   * @param setting the name of the flag's setting, such as "event"
   * @param value empty if the flag was not given
   * @param catalog the installed plug-ins
   * @return a pipeline with this value, or this one without a value
   * @throws InputException if there is a value, and no step has such a setting
   */
  public Pipeline setFlag(String setting, Optional<?> value, Catalog catalog) {
    return value.isEmpty()
        ? this
        : setWherever(
            field -> field.name().equals(setting),
            String.valueOf(value.get()),
            SettingField.flag(setting),
            catalog);
  }

  private static Map<String, Object> merge(Map<String, Object> old, Map<String, Object> more) {
    Map<String, Object> merged = new LinkedHashMap<>(old);
    merged.putAll(more);
    return merged;
  }
}
