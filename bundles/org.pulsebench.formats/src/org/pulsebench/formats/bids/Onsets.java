package org.pulsebench.formats.bids;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import org.pulsebench.core.data.Event;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.io.TableReader;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;
import org.pulsebench.signal.Vectors;

/**
 * Places the rows of events.tsv by the most exact of three sources: the column onset, which may be
 * rounded; the column sample, which counts from 0 or from 1; and the data file's own markers.
 */
final class Onsets {
  /** More decimals are the noise of floating point. */
  private static final int MOST_DECIMALS = 9;

  /**
   * One row, in samples.
   *
   * @param place from its onset; NaN if it has none
   * @param step what the onset's last digit is worth
   * @param given its column sample; NaN if it has none
   */
  private record Row(double place, double step, double given) {
    double difference() {
      return given - place;
    }
  }

  private final double rateHz;
  private final NavigableSet<Long> markers;
  private final List<Row> rows = new ArrayList<>();

  Onsets(Recording recording) {
    rateHz = recording.rateHz();
    markers =
        recording.events().stream()
            .map(Event::sample)
            .collect(Collectors.toCollection(TreeSet::new));
  }

  /** Takes the present row, unless it has no time. */
  boolean add(TableReader table) {
    double seconds = table.number(table.column("onset"));
    double given = Numbers.parse(BidsSidecars.cell(table, "sample")).orElse(Double.NaN);
    int decimals = Double.isNaN(seconds) ? 0 : decimals(BidsSidecars.cell(table, "onset"));
    return !(Double.isNaN(seconds) && Double.isNaN(given))
        && rows.add(new Row(seconds * rateHz, rateHz / Math.pow(10, decimals), given));
  }

  private static int decimals(String number) {
    String[] parts = number.replace(',', '.').split("[eE]");
    int fraction = parts[0].contains(".") ? parts[0].length() - parts[0].indexOf('.') - 1 : 0;
    return (int)
        Math.max(
            0,
            Math.min(
                MOST_DECIMALS,
                fraction - (parts.length > 1 ? Numbers.parse(parts[1]).orElse(0) : 0)));
  }

  /** The sample of each row, from 0. */
  long[] samples(Context context) {
    List<Row> both = rows.stream().filter(row -> Double.isFinite(row.difference())).toList();
    if (both.isEmpty()) {
      double step = rows.stream().mapToDouble(Row::step).min().orElse(0);
      return told(
          row -> Double.isNaN(row.place()) ? Math.round(row.given()) : nearestMarker(row, step),
          "the data file's own markers, which are more exact",
          context);
    }
    int base = base(both);
    ToLongFunction<Row> counted =
        row -> Math.round(Double.isNaN(row.given()) ? row.place() : row.given() - base);
    ToLongFunction<Row> timed =
        row -> Double.isNaN(row.place()) ? counted.applyAsLong(row) : Math.round(row.place());
    List<Row> astray =
        both.stream().filter(row -> Math.abs(row.difference()) > row.step() + 1.01).toList();
    if (astray.isEmpty()) {
      return told(
          row -> (row.step() > 1 ? counted : timed).applyAsLong(row),
          "the column sample, which is more exact",
          context);
    }
    long forSamples = confirmed(astray, counted);
    long forOnsets = confirmed(astray, timed);
    String sentence =
        "In "
            + Words.count(astray.size(), "row")
            + " of events.tsv, onset and sample disagree by up to "
            + Numbers.brief(
                1000
                    * astray.stream().mapToDouble(row -> Math.abs(row.difference())).max().orElse(0)
                    / rateHz)
            + " ms. ";
    context.report(
        forSamples == forOnsets
            ? FindingCode.TIMING_UNCERTAIN.of(
                sentence + "The onsets were taken; correct or delete the column that is wrong.")
            : FindingCode.INPUT_INTERPRETED.of(
                sentence
                    + "The "
                    + (forSamples > forOnsets ? "samples" : "onsets")
                    + " were taken, as the data file's own markers confirm them."));
    return rows.stream().mapToLong(forSamples > forOnsets ? counted : timed).toArray();
  }

  /** Whether the column sample counts from 0 or from 1. BIDS says 0, and FieldTrip writes 1. */
  private int base(List<Row> both) {
    long fromZero = confirmed(both, row -> Math.round(row.given()));
    long fromOne = confirmed(both, row -> Math.round(row.given()) - 1);
    if (fromZero != fromOne) {
      return fromOne > fromZero ? 1 : 0;
    }
    // The errors of rounded onsets cancel over many rows.
    double[] differences = both.stream().mapToDouble(Row::difference).toArray();
    double error =
        differences.length > 1
            ? Vectors.standardDeviation(differences) / Math.sqrt(differences.length)
            : 0;
    return error < 0.3 && Math.abs(Vectors.mean(differences, 0, differences.length) - 1) < 0.5
        ? 1
        : 0;
  }

  private long confirmed(List<Row> some, ToLongFunction<Row> sample) {
    return some.stream().mapToLong(sample).filter(markers::contains).count();
  }

  /** The only marker that a rounded onset can stand for, or else the onset itself. */
  private long nearestMarker(Row row, double step) {
    // Onsets in whole tenths of a second are more likely planned than rounded.
    double reach = step > 1 && step < rateHz / 10 ? step / 2 + 0.5 : 0;
    long own = Math.round(row.place());
    Set<Long> near =
        markers.subSet(
            Math.min(own, (long) Math.ceil(row.place() - reach)),
            true,
            Math.max(own, (long) Math.floor(row.place() + reach)),
            true);
    return near.size() == 1 ? near.iterator().next() : own;
  }

  /** Says so if the samples are not those of the onsets. */
  private long[] told(ToLongFunction<Row> sample, String source, Context context) {
    long moved =
        rows.stream().filter(row -> Math.abs(sample.applyAsLong(row) - row.place()) > 0.51).count();
    if (moved > 0) {
      context.report(
          FindingCode.INPUT_INTERPRETED.of(
              "The onsets of events.tsv are rounded, so "
                  + Words.count(moved, "event")
                  + " took the time from "
                  + source
                  + "."));
    }
    return rows.stream().mapToLong(sample).toArray();
  }
}
