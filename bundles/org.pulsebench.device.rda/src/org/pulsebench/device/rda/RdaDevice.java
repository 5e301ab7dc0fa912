package org.pulsebench.device.rda;

import java.io.IOException;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Device;
import org.pulsebench.core.settings.Setting;

/** BrainVision Recorder's Remote Data Access. */
public final class RdaDevice implements Device<RdaDevice.Settings> {

  /** The default port carries float32, which an actiCHamp's 24 bits need. */
  public record Settings(
      @Setting(label = "Host", initial = "localhost", help = "The computer on which Recorder runs.")
          String host,
      @Setting(
              label = "Port",
              initial = "51244",
              min = 1,
              max = 65_535,
              help = "51244 for float32, 51234 for int16, or 51254 for RecView.")
          int port,
      @Setting(
              label = "Patience",
              unit = "s",
              initial = "10",
              min = 0.1,
              help = "How long to wait for samples.")
          double timeoutSeconds,
      @Setting(
              label = "Reconnect for",
              unit = "s",
              initial = "0",
              min = 0,
              help =
                  "How long to wait for Recorder after it has stopped, fallen silent or dropped the"
                      + " connection.")
          double reconnectSeconds) {}

  @Override
  public void acquire(Settings settings, Sink sink, Context context) throws IOException {
    try (RdaClient client = new RdaClient(settings, sink)) {
      client.listen(context);
    }
  }
}
