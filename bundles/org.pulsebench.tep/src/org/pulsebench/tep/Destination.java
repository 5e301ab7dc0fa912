package org.pulsebench.tep;

import java.io.IOException;
import java.nio.file.Path;
import org.pulsebench.core.io.ResultFolder;

/** Where one result's files go: the job's folder, or in it the folder of a condition. */
record Destination(ResultFolder results, String folder) {
  Path file(String name) throws IOException {
    return results.file(folder.isEmpty() ? name : folder + "/" + name);
  }
}
