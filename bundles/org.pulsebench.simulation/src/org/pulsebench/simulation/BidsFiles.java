package org.pulsebench.simulation;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.pulsebench.core.data.Channel;
import org.pulsebench.core.data.Event;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.Position;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.io.Formats;
import org.pulsebench.core.io.Json;
import org.pulsebench.core.io.ResultFolder;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;

/** Names and writes the files of a data set in the Brain Imaging Data Structure. */
record BidsFiles(Design design, CohortKind kind, ResultFolder results) {
  private String datatype() {
    return kind.isIntracranial() ? "ieeg" : "eeg";
  }

  /** As in sub-01/ses-pre. */
  private static String visit(Scan scan) {
    return scan.subject().id() + entity("/ses-", scan.cell().getOrDefault(Design.SESSION, ""));
  }

  private static String entity(String key, String label) {
    return label.isEmpty() ? "" : key + label;
  }

  /** From the visit's folder, and without the suffix. */
  private String stem(Scan scan) {
    Map<String, String> cell = scan.cell();
    return datatype()
        + "/"
        + visit(scan).replace('/', '_')
        + "_task-"
        + task(scan)
        + entity(
            "_acq-",
            design.acquisitions().stream()
                .filter(cell::containsKey)
                .map(factor -> cell.getOrDefault(factor, ""))
                .collect(Collectors.joining("+")))
        + entity("_run-", cell.getOrDefault(Design.RUN, ""));
  }

  private String task(Scan scan) {
    return scan.cell().getOrDefault(Design.TASK, kind.task());
  }

  /** The recording's header, from the data set's folder. */
  String header(Scan scan) {
    return visit(scan) + "/" + stem(scan) + "_" + datatype() + ".vhdr";
  }

  /** Under derivatives, where BIDS allows files of any kind. */
  String truth(Scan scan) {
    // The sides are the same for both hands, which a study joins.
    Map<String, String> cell = new LinkedHashMap<>(scan.cell());
    if (kind.truthIsOfSides()) {
      cell.remove(Design.HAND);
    }
    return "derivatives/truth/"
        + visit(scan)
        + "/"
        + stem(new Scan(scan.subject(), cell, scan.settings(), scan.session(), scan.factors()))
        + "_truth.csv";
  }

  /**
   * The columns of scans.tsv after the file's name: its factors, and what a study's job should be
   * told.
   */
  private Map<String, String> columns(Scan scan) {
    Map<String, String> columns = new LinkedHashMap<>();
    design.ofScans().forEach(factor -> columns.put(factor, scan.cell().getOrDefault(factor, "")));
    if (kind.truthIsOfSides()) {
      columns.put("option:truth", truth(scan));
    } else if (scan.cell().containsKey(Design.SITE)) {
      columns.put("option:site", scan.cell().getOrDefault(Design.SITE, ""));
    }
    return columns;
  }

  /** The files that describe the whole data set. */
  void writeTables(String scenario, List<Scan> scans) throws IOException {
    new Json()
        .put("Name", "Simulated cohort, scenario " + scenario)
        .put("BIDSVersion", "1.10.1")
        .put("DatasetType", "raw")
        .put(
            "GeneratedBy",
            List.of(
                new Json()
                    .put("Name", "Pulsebench")
                    .put("Description", "The simulator; nobody was recorded.")))
        .write(results.file("dataset_description.json"));
    Json columns =
        new Json()
            .put("age", new Json().put("Description", "Simulated age").put("Units", "year"))
            .put(
                "sex",
                new Json()
                    .put("Description", "Simulated sex")
                    .put("Levels", new Json().put("F", "female").put("M", "male")))
            .put(
                "score",
                new Json()
                    .put(
                        "Description",
                        "A simulated score, with a mean of 50 and a standard deviation of 10"));
    design
        .ofParticipants()
        .forEach(
            factor -> columns.put(factor, new Json().put("Description", "A factor of the design")));
    columns.write(results.file("participants.json"));
    Set<String> people =
        new LinkedHashSet<>(
            List.of(line(design.ofParticipants(), "participant_id", "age", "sex", "score")));
    Map<String, List<String>> visits = new LinkedHashMap<>();
    for (Scan scan : scans) {
      Subject subject = scan.subject();
      people.add(
          line(
              levels(scan, design.ofParticipants()),
              subject.id(),
              subject.age(),
              subject.sex(),
              subject.score()));
      visits
          .computeIfAbsent(
              visit(scan),
              key ->
                  new ArrayList<>(List.of(line(List.copyOf(columns(scan).keySet()), "filename"))))
          .add(
              line(
                  List.copyOf(columns(scan).values()),
                  header(scan).substring(visit(scan).length() + 1)));
    }
    write("participants.tsv", people);
    write(".bidsignore", List.of("summary.json"));
    for (Map.Entry<String, List<String>> visit : visits.entrySet()) {
      write(
          visit.getKey() + "/" + visit.getKey().replace('/', '_') + "_scans.tsv", visit.getValue());
    }
  }

  private static List<String> levels(Scan scan, List<String> factors) {
    return factors.stream().map(factor -> scan.cell().getOrDefault(factor, "")).toList();
  }

  /** A recording with its sidecars. Safe from several threads. */
  void writeRecording(Scan scan, CohortKind.Simulated simulated, Context context)
      throws IOException {
    Recording recording = simulated.recording();
    Formats.write(recording, results.file(header(scan)), context);
    String stem = visit(scan) + "/" + stem(scan);
    String modality = kind.isIntracranial() ? "iEEG" : "EEG";
    String type = kind.isIntracranial() ? "ECOG" : "EEG";
    new Json()
        .put("TaskName", task(scan))
        .put("SamplingFrequency", recording.rateHz())
        .put("PowerLineFrequency", Math.round(simulated.mainsHz()))
        .put("SoftwareFilters", "n/a")
        .put(modality + "Reference", "between the eyes")
        .put(type + "ChannelCount", recording.montage().size())
        .put("RecordingType", "continuous")
        .put("RecordingDuration", recording.sampleCount() / recording.rateHz())
        .write(results.file(stem + "_" + datatype() + ".json"));
    List<String> channels =
        new ArrayList<>(
            List.of(line(List.of(), "name", "type", "units", "low_cutoff", "high_cutoff")));
    recording
        .montage()
        .names()
        .forEach(name -> channels.add(line(List.of(), name, type, "µV", "n/a", "n/a")));
    write(stem + "_channels.tsv", channels);
    List<String> events =
        new ArrayList<>(List.of(line(List.of(), "onset", "duration", "trial_type", "sample")));
    for (Event event : recording.events()) {
      events.add(
          line(List.of(), event.sample() / recording.rateHz(), 0, event.label(), event.sample()));
    }
    write(stem + "_events.tsv", events);
    if (kind.isIntracranial()) {
      writeElectrodes(stem, recording.montage());
    }
  }

  /** BIDS asks for them with an implant. On the scalp, those in the header suffice. */
  private void writeElectrodes(String stem, Montage montage) throws IOException {
    List<String> electrodes =
        new ArrayList<>(List.of(line(List.of(), "name", "x", "y", "z", "size")));
    for (Channel channel : montage.channels()) {
      Position at = channel.position().get();
      electrodes.add(line(List.of(), channel.name(), at.xMm(), at.yMm(), at.zMm(), "n/a"));
    }
    write(stem + "_electrodes.tsv", electrodes);
    new Json()
        .put("iEEGCoordinateSystem", "Other")
        .put("iEEGCoordinateUnits", "mm")
        .put(
            "iEEGCoordinateSystemDescription",
            "From the centre of a spherical head: x to the right, y to the nose and z up")
        .write(results.file(stem + "_coordsystem.json"));
  }

  private static String line(List<String> last, Object... first) {
    return Stream.concat(
            Stream.of(first)
                .map(
                    cell ->
                        cell instanceof Double number
                            ? Numbers.precise(number)
                            : Words.printable("" + cell)),
            last.stream())
        .collect(Collectors.joining("\t"));
  }

  private void write(String name, Collection<String> lines) throws IOException {
    Files.writeString(results.file(name), String.join("\n", lines) + "\n");
  }
}
