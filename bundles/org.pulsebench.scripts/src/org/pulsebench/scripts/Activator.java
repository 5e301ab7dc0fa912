package org.pulsebench.scripts;

import org.eclipse.jdt.annotation.NonNullByDefault;
import org.osgi.framework.BundleActivator;
import org.osgi.framework.BundleContext;

/** Ends the interpreters with the product. */
@NonNullByDefault({})
public final class Activator implements BundleActivator {
  @Override
  public void start(BundleContext context) {}

  @Override
  public void stop(BundleContext context) {
    HostProcess.closeAll();
  }
}
