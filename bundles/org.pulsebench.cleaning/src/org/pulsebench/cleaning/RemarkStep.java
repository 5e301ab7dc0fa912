package org.pulsebench.cleaning;

import org.pulsebench.core.data.Data;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Step;
import org.pulsebench.core.plugin.Traits;
import org.pulsebench.core.settings.Setting;

/**
 * Adds a pipeline's own words to the methods paragraph. As a setting, they stay in a stored
 * pipeline.
 */
public final class RemarkStep implements Step<Epochs, RemarkStep.Settings> {
  /** No other step knows what the pipeline as a whole stands for. */
  public record Settings(
      @Setting(
              label = "Text",
              help =
                  "Sentences for the methods paragraph, such as how the pipeline departs from the"
                      + " one that it follows.")
          String text) {}

  @Override
  public Traits traits(Settings settings) {
    return Traits.PER_TRIAL.linear();
  }

  @Override
  public Data apply(Epochs input, Settings settings, Context context) {

    return input;
  }

  @Override
  public String describe(Settings settings) {
    return settings.text();
  }
}
