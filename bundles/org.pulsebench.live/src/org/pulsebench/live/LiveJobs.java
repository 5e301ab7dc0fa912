package org.pulsebench.live;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IConfigurationElement;
import org.eclipse.core.runtime.RegistryFactory;
import org.pulsebench.core.InputException;
import org.pulsebench.core.text.Words;

/** Finds the installed live jobs. */
final class LiveJobs {
  private LiveJobs() {}

  static LiveJob create(String id) {
    List<String> known = new ArrayList<>();
    for (IConfigurationElement element :
        RegistryFactory.getRegistry().getConfigurationElementsFor("org.pulsebench.live.jobs")) {
      known.add(element.getAttribute("id"));
      if (known.contains(id)) {
        try {
          return (LiveJob) element.createExecutableExtension("class");
        } catch (CoreException e) {
          throw new IllegalStateException("The live job " + id + " failed to load.", e);
        }
      }
    }
    throw new InputException(
        "No job " + Words.quote(id) + " for --job is installed. " + Words.suggest(id, known));
  }
}
