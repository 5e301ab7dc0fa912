package org.pulsebench.kit.internal;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.pulsebench.core.InputException;
import org.pulsebench.core.plugin.Command;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Extension;
import org.pulsebench.core.plugin.ExtensionPoint;
import org.pulsebench.core.settings.Setting;
import org.pulsebench.core.text.Words;
import org.pulsebench.kit.Contract;

/** Holds the installed plug-ins to the contract. */
public final class CheckCommand implements Command<CheckCommand.Options> {
  /** The arguments of {@code pulsebench check-plugins}. */
  public record Options(
      @Setting(
              label = "Plug-in",
              positional = true,
              placeholder = "ID",
              help = "The plug-in to check; by default all.")
          Optional<String> id,
      @Setting(
              label = "Bundle",
              placeholder = "NAME",
              help = "Checks only this bundle, and also that the classes that it uses can load.")
          Optional<String> bundle) {}

  @Override
  public void run(Options options, Context context) throws IOException {
    List<Extension<?>> all = new ArrayList<>();
    ExtensionPoint.ALL.forEach(point -> all.addAll(context.catalog().all(point)));
    List<String> ids = all.stream().map(Extension::id).toList();
    options
        .id()
        .ifPresent(
            id -> {
              all.removeIf(extension -> !extension.id().equals(id));
              if (all.isEmpty()) {
                throw new InputException(
                    "No plug-in " + Words.quote(id) + " is installed. " + Words.suggest(id, ids));
              }
            });
    List<String> breaches = new ArrayList<>();
    if (options.bundle().isPresent()) {
      String bundle = options.bundle().get();
      all.removeIf(extension -> !extension.declaration().bundle().equals(bundle));
      breaches.addAll(BundleCheck.breaches(bundle, context.catalog()));
    }
    for (int k = 0; k < all.size(); k++) {
      breaches.addAll(
          Contract.breaches(
              all.get(k),
              context.task("Checking", (double) k / all.size(), (k + 1.0) / all.size())));
    }
    if (!breaches.isEmpty()) {
      throw new InputException("The contract is broken. " + String.join(" ", breaches));
    }
    context.print(
        "The contract is kept by "
            + options.bundle().orElse(Words.count(all.size(), "plug-in"))
            + ".");
  }
}
