package org.pulsebench.compare;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.plugin.Finding;
import org.pulsebench.core.text.Words;
import org.pulsebench.report.Axis;
import org.pulsebench.report.Legend;
import org.pulsebench.report.Report;
import org.pulsebench.report.screen.ResultTable;
import org.pulsebench.signal.Vectors;

/** Lays out report.html: the scores, and for one recording its traces. */
final class CompareReport {
  private static final int COLUMNS = 3;
  private static final double PANEL = 215;

  private final Ranking ranking;
  private final List<Finding> findings;
  private final Report report;

  CompareReport(String subject, Ranking ranking, List<Finding> findings) {
    this.ranking = ranking;
    this.findings = findings;
    report = new Report("Comparison of methods", subject);
  }

  void write(Path file, Optional<Comparison> comparison, Map<String, String> versions)
      throws IOException {
    report.heading("What the data support");
    report.paragraph(String.join(" ", Conclusion.of(ranking)));
    report.findings(findings);
    scores();
    if (comparison.isPresent()) {
      CompareFigures figures = new CompareFigures(comparison.get(), ranking.methods());
      traces(figures);
      comparison.get().raw().ifPresent(raw -> decay(figures, raw));
      agreement(comparison.get().outcomes());
    } else {
      report.heading("Each recording");
      report.paragraph(ranking.legend() + (ranking.hasTruth() ? " " + ranking.validation() : ""));
      report.table(
          Stream.concat(Stream.of(""), ranking.methods().stream()).toList(), ranking.byGroup());
    }
    report.methods(ranking.description(), ranking.methods());
    report.write(file, versions);
  }

  private void scores() {
    if (ranking.hasTruth()) {
      report.heading("Against the truth");
      table(Score.ERRORS);
      report.paragraph(
          "Kept is the regression of the result on the truth: 1 is the whole response, and a flat"
              + " line has 0 however small its error. The floor is the error that the background"
              + " alone leaves in the average of all trials.");
      table(Score.FURTHER_WITH_TRUTH);
      report.paragraph(
          "Errors are RMS, and CCC is Lin's concordance, over all channels. Peak errors are means"
              + " over the peaks, each on the channel where it is truly largest. If the truth is a"
              + " response without noise, the errors include the background EEG left in the"
              + " average, which no remover takes away.");
    }
    report.heading("Without a truth");
    table(Score.WITHOUT_TRUTH);
    report.paragraph(
        "Agreement is the median concordance with the other methods. Freche's χ² test says for how"
            + " long the median channel looks like the EEG before the pulse; a response ends that"
            + " too, so a longer span may mean that it was removed.");
    report.figures(
        "trade-off",
        List.of(CompareFigures.tradeOff(ranking)),
        1,
        280,
        "Residual artifact against destroyed response, at 15–80 ms. The lower left corner is ideal:"
            + " doing nothing stays on the left edge, and flattening everything on the lower one. A"
            + " known response of at least 2 µV RMS, with narrow and broad waves, was added to"
            + " measure what is destroyed.");
  }

  private void table(List<Score> columns) {
    ResultTable table = ranking.table(columns);
    report.table(table.header(), table.rows());
  }

  private void traces(CompareFigures figures) {
    report.heading("Channel by channel");
    Legend legend = figures.legend(false);
    int[] telling = figures.tellingChannels();
    report.legend(legend);
    report.figures(
        "channels",
        Arrays.stream(telling).mapToObj(figures::overlay).toList(),
        COLUMNS,
        PANEL,
        "The channels with the largest response, then those on which the methods differ most. Axes"
            + " fit the better methods; the others may run off.");
    report.figures(
        "channel-differences",
        Arrays.stream(telling).mapToObj(figures::differences).toList(),
        COLUMNS,
        PANEL,
        "The same channels, less "
            + (ranking.hasTruth() ? "the truth." : "the result of " + figures.bestMethod() + "."));
    report.folded(
        "All channels",
        () -> {
          report.legend(legend);
          report.figures(
              "all-channels",
              Arrays.stream(figures.allChannels()).mapToObj(figures::overlay).toList(),
              COLUMNS,
              PANEL,
              "Every channel that was scored.");
        });
  }

  private void decay(CompareFigures figures, Evoked raw) {
    report.heading("The shape of the decay");
    report.legend(figures.legend(true));
    report.figures(
        "decay-shape",
        figures.logLog(raw),
        COLUMNS,
        270,
        "The three largest decays and each method's fit, on logarithmic axes. A power law is a"
            + " straight line, an exponential bends down, and a dip is a change of sign.");
    List<DecayShape> shapes = DecayShape.of(raw);
    if (shapes.isEmpty()) {
      report.paragraph(
          "No channel has a decay that starts above 100 µV and keeps its sign until 25 ms, so its"
              + " shape was not tested.");
      return;
    }
    report.paragraph(
        "On the "
            + Words.count(shapes.size(), "channel")
            + " whose decay starts above 100 µV and keeps its sign until 25 ms, the median R² is "
            + median(shapes, DecayShape::powerLawR2, 4)
            + " for a power law and "
            + median(shapes, DecayShape::exponentialR2, 4)
            + " for one exponential. The power law fits better on "
            + shapes.stream().filter(s -> s.powerLawR2() > s.exponentialR2()).count()
            + " of them. The median log-log slope at 8–25 ms is "
            + median(shapes, DecayShape::tailSlope, 2)
            + "; the skin's power law tends to −2. A sum of several exponentials can look the"
            + " same.");
  }

  private static String median(
      List<DecayShape> shapes, ToDoubleFunction<DecayShape> value, int decimals) {
    return Axis.label(Vectors.median(shapes.stream().mapToDouble(value).toArray()), decimals);
  }

  private void agreement(List<MethodResult> outcomes) {
    report.heading("Agreement between methods");
    report.paragraph(
        "Concordance at 15–80 ms over all channels; 1 means equal. Methods can agree and both be"
            + " wrong.");
    List<List<Object>> rows = new ArrayList<>();
    for (MethodResult outcome : outcomes) {
      List<Object> row = new ArrayList<>(List.of(outcome.method()));
      outcomes.forEach(other -> row.add(outcome.agreement(other)));
      rows.add(row);
    }
    report.table(
        Stream.concat(Stream.of(""), outcomes.stream().map(MethodResult::method)).toList(), rows);
  }
}
