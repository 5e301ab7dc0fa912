package org.pulsebench.core.internal.experiment;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.ChannelType;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.data.TimeAxis;
import org.pulsebench.core.io.Formats;
import org.pulsebench.core.io.ResultSummary;
import org.pulsebench.core.io.TableReader;
import org.pulsebench.core.pipeline.Pipeline;
import org.pulsebench.core.pipeline.PipelineFile;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.text.Words;

/**
 * The stored TEPs of several recordings, made comparable. It holds no samples, so that memory does
 * not grow with the study.
 */
public final class CommonFrame {
  /** The word after --pool that accepts different stimulated sites. */
  public static final String SITE = "site";

  /** The word after --pool that accepts different pipelines. */
  public static final String PIPELINE = "pipeline";

  private final Map<Path, Member> members;
  private final Alignment alignment;
  private final Context reading;

  /** Its site is empty unless the user gave one: an estimate follows noise and sham pulses. */
  private record Member(Layout layout, Cleaning cleaning, String site) {}

  private CommonFrame(Map<Path, Member> members, Alignment alignment, Context reading) {
    this.members = members;
    this.alignment = alignment;
    this.reading = reading;
  }

  /** From folders of tep's results, of which there is at least one. Notes say what was aligned. */
  public static CommonFrame of(List<Path> folders, Context context) {
    return ofGroups(List.of(folders), context);
  }

  /** The same for groups that are compared: a channel goes if most of any one group lack it. */
  public static CommonFrame ofGroups(List<List<Path>> groups, Context context) {
    Map<Path, Member> members = new HashMap<>();
    List<List<Layout>> layouts =
        groups.stream()
            .map(
                group ->
                    group.stream()
                        .map(
                            folder ->
                                members
                                    .computeIfAbsent(folder, key -> member(key, context))
                                    .layout())
                        .toList())
            .toList();
    return new CommonFrame(members, new Alignment(layouts, context), context.isolated());
  }

  private static Member member(Path folder, Context context) {
    context.advance(0);
    Evoked response = read(folder, context.isolated());
    Pipeline pipeline = PipelineFile.readUnchecked(folder.resolve("pipeline.yaml"));
    Path table = folder.resolve("amplitudes.csv");
    try (TableReader rows =
        TableReader.open(table, List.of("site_source"), "the amplitudes of a TEP")) {
      boolean isGiven = rows.next() && rows.text(rows.column("site_source")).equals("given");
      return new Member(
          Layout.of(response, pipeline.stages(), context.catalog()),
          new Cleaning(pipeline.stages(), pipeline.pluginSettings(), context.catalog()),
          isGiven ? name(rows.text(rows.column(SITE))) : "");
    } catch (IOException e) {
      throw new InputException(table, e);
    }
  }

  private static Evoked read(Path folder, Context context) {
    try (Recording file = Formats.open(folder.resolve("tep.vhdr"), context)) {
      ResultSummary summary = ResultSummary.read(folder);
      List<String> good = summary.keys("validFromMs");
      TimeAxis times =
          file.trialTimes()
              .orElseThrow(
                  () -> new InputException(folder, "its TEP has no times. Run the study again."));
      Montage montage =
          new Montage(
              file.montage().channels().stream()
                  .map(
                      one ->
                          good.contains(one.name())
                              ? one.withType(ChannelType.EEG)
                              : one.withFault("is bad"))
                  .toList());
      return Evoked.of(montage, times, file.read(0, times.count()))
          .withFirstValid(
              montage.names().stream()
                  .mapToInt(
                      name ->
                          good.contains(name) ? times.from(summary.number("validFromMs", name)) : 0)
                  .toArray());
    } catch (IOException e) {
      throw new InputException(folder, e);
    }
  }

  /** The one spelling of an electrode: "EEG T7-Ref" and "T3" give "T7". Other labels stay. */
  public static String name(String label) {
    return ElectrodeNames.of(label);
  }

  /**
   * The same for all labels of one recording. It leaves contacts that only look like electrodes,
   * and labels that would become equal, as they are.
   */
  public static List<String> names(Montage montage) {
    return ElectrodeNames.of(montage);
  }

  /** The common channels, with their positions. */
  public Montage montage() {
    return alignment.montage();
  }

  /** Whether its responses have another reference than their files, and so than their measures. */
  public boolean changesReference() {
    return alignment.changesReference();
  }

  /** The common times. */
  public TimeAxis times() {
    return alignment.times();
  }

  /** What was aligned, in prose; empty if the recordings agree. */
  public String methods() {
    return alignment.methods();
  }

  private Member member(Path folder) {
    return Objects.requireNonNull(members.get(folder), "The frame was made without " + folder);
  }

  /** The channels that this frame estimates in a recording. */
  public List<String> estimated(Path folder) {
    return alignment.estimated(member(folder).layout());
  }

  /**
   * A recording's TEP on the common channels, times and reference. It is NaN where it holds no
   * data: from the pulse to a channel's first valid sample, and on a channel that cannot be
   * estimated. It is read anew at each call, from any thread.
   */
  public Evoked response(Path folder) {
    Evoked aligned = alignment.of(member(folder).layout(), read(folder, reading.isolated()));
    double[][] samples = aligned.samples();
    for (int c = 0; c < samples.length; c++) {
      Arrays.fill(samples[c], times().from(0), aligned.firstValid(c), Double.NaN);
    }
    return aligned.withSamples(samples);
  }

  /**
   * Raises a doubt if some of its recordings differ in their stimulated site or their pipeline.
   *
   * @param settled what the user has pooled on purpose
   * @param what starts the sentence, as "The contrast" does
   */
  public void reportDifferences(
      List<Path> folders, Collection<String> settled, String what, Context context) {
    List<String> sites =
        folders.stream()
            .map(folder -> member(folder).site())
            .filter(site -> !site.isEmpty())
            .distinct()
            .sorted()
            .toList();
    if (sites.size() > 1 && !settled.contains(SITE)) {
      context.report(
          FindingCode.RECORDINGS_DIFFER.of(
              what
                  + " mixes recordings of different stimulated sites ("
                  + Words.list(sites)
                  + "). Keep them apart by a factor, or give --pool site if that is intended."));
    }
    for (Path folder : settled.contains(PIPELINE) ? List.<Path>of() : folders) {
      Optional<String> difference =
          member(folders.get(0)).cleaning().differenceFrom(member(folder).cleaning());
      if (difference.isPresent()) {
        context.report(
            FindingCode.RECORDINGS_DIFFER.of(
                what
                    + " mixes recordings of different pipelines: in "
                    + Words.list(distinct(folders.get(0), folder))
                    + ", "
                    + difference.get()
                    + ". Clean all alike, or give --pool pipeline if that is intended."));
        return;
      }
    }
  }

  /** Two folders without the start that they share. */
  private static List<String> distinct(Path first, Path second) {
    int shared = 0;
    while (shared + 1 < Math.min(first.getNameCount(), second.getNameCount())
        && first.getName(shared).equals(second.getName(shared))) {
      shared++;
    }
    int from = shared;
    return Stream.of(first, second)
        .map(folder -> folder.subpath(from, folder.getNameCount()).toString())
        .toList();
  }
}
