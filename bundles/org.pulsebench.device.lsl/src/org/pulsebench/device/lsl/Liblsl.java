package org.pulsebench.device.lsl;

import com.sun.jna.FunctionMapper;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import com.sun.jna.Pointer;
import com.sun.jna.ptr.IntByReference;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.eclipse.jdt.annotation.Nullable;
import org.pulsebench.core.InputException;

/**
 * The functions of liblsl that are used: {@code pullChunkD} is {@code lsl_pull_chunk_d}. Times are
 * seconds.
 */
interface Liblsl extends Library {
  /** The error of a call that ran out of time. */
  int TIMEOUT = -1;

  /** Loads the library from a file, or else by its usual names. */
  static Liblsl load(Optional<Path> file) {
    FunctionMapper names =
        (library, method) ->
            "lsl_" + method.getName().replaceAll("([A-Z])", "_$1").toLowerCase(Locale.ROOT);
    // LSL's own bindings for Python look there too.
    Optional<String> given =
        file.map(path -> path.toAbsolutePath().toString())
            .or(
                () ->
                    Optional.of(System.getenv().getOrDefault("PYLSL_LIB", ""))
                        .filter(path -> !path.isEmpty()));
    for (String name : given.map(List::of).orElse(List.of("lsl", "lsl64"))) {
      try {
        Liblsl library =
            Native.load(
                name,
                Liblsl.class,
                Map.of(OPTION_FUNCTION_MAPPER, names, OPTION_STRING_ENCODING, "UTF-8"));
        library.localClock();
        return library;
      } catch (LinkageError absent) {
        // The next name may do.
      }
    }
    throw new InputException(
        given
                .map(path -> path + " is no liblsl that loads on this system.")
                .orElse("The library liblsl was not found.")
            + " Install it from the Lab Streaming Layer project, or name its file with --set"
            + " lsl.library=….");
  }

  double localClock();

  int resolveByprop(
      Pointer[] found, int capacity, String property, String value, int minimum, double timeout);

  @Nullable
  Pointer createInlet(Pointer info, int bufferedSeconds, int chunk, int recover);

  void openStream(Pointer inlet, double timeout, IntByReference error);

  @Nullable
  Pointer getFullinfo(Pointer inlet, double timeout, IntByReference error);

  Pointer getXml(Pointer info);

  /** Returns the number of values, not of samples. */
  NativeLong pullChunkD(
      Pointer inlet,
      double[] values,
      double[] stamps,
      NativeLong valueCount,
      NativeLong stampCount,
      double timeout,
      IntByReference error);

  double pullSampleStr(
      Pointer inlet, Pointer[] texts, int channels, double timeout, IntByReference error);

  double timeCorrection(Pointer inlet, double timeout, IntByReference error);

  void destroyString(Pointer text);

  void destroyStreaminfo(Pointer info);

  void destroyInlet(Pointer inlet);
}
