package org.pulsebench.ssep;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.pulsebench.core.pipeline.Run;
import org.pulsebench.core.plugin.Finding;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;
import org.pulsebench.report.Canvas;
import org.pulsebench.report.Figure;
import org.pulsebench.report.Legend;
import org.pulsebench.report.Report;
import org.pulsebench.ssep.anatomy.Anatomy;
import org.pulsebench.ssep.anatomy.CortexScene;
import org.pulsebench.ssep.anatomy.CortexView;
import org.pulsebench.ssep.anatomy.Side;

/** Lays out report.html. */
final class SsepReport {
  private final Ssep ssep;
  private final SsepFigures figures;
  private final Report report;

  SsepReport(Ssep ssep) {
    this.ssep = ssep;
    figures = new SsepFigures(ssep);
    report =
        new Report(
            "Map of the central sulcus",
            Words.list(
                ssep.hands().stream()
                    .map(hand -> hand.file().getFileName() + " (" + hand.name() + " hand)")
                    .toList()));
  }

  void write(Path file, List<Finding> findings, Map<String, String> versions) throws IOException {
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put(
        "Phase reversal",
        !ssep.hasReversal()
            ? "no"
            : ssep.fields().stream().allMatch(field -> field.reversal().isFound())
                ? "yes"
                : "one hand only");
    facts.put("Good channels", ssep.montage().goodEeg().length + " of " + ssep.montage().size());
    facts.put(
        "Trials",
        Words.list(
            ssep.hands().stream()
                .map(
                    hand ->
                        hand.response().trialLog().found() == 1
                            ? "an average"
                            : hand.response().trialLog().accepted().size())
                .toList()));
    facts.put("Sampling rate", Numbers.brief(ssep.merged().rateHz()) + " Hz");
    report.facts(facts);
    report.paragraph(String.join(" ", ssep.findings()));
    report.findings(findings);
    report.heading("Response");
    report.figures(
        "butterfly",
        ssep.fields().stream().map(figures::butterfly).toList(),
        ssep.fields().size(),
        280,
        "Butterfly plot of the channels that take each hand's response. The grey band is the"
            + " bridged stimulus artifact.");
    if (ssep.hasReversal()) {
      ssep.fields().stream().filter(field -> field.reversal().isFound()).forEach(this::row);
      maps();
      clusters();
    }
    ssep.truth().ifPresent(this::accuracy);
    ssep.anatomy().ifPresent(this::anatomy);
    methods();
    report.write(file, versions);
  }

  private void row(Field field) {
    int[] row = figures.rowAcross(field);
    List<Figure> panels = new ArrayList<>(figures.traces(row));
    if (ssep.montage().placedEeg().length >= Field.FEWEST_CHANNELS) {
      panels.add(figures.rowMap(row));
    }
    report.legend(sides());
    report.figures(
        "reversal-" + field.hand().name(),
        panels,
        4,
        190,
        "Across the reversal for the "
            + field.hand().name()
            + " hand, from front to back. Anterior channels (red) go positive and then negative,"
            + " and posterior ones (blue) the other way.");
  }

  private static Legend sides() {
    Map<String, Canvas.Pen> pens = new LinkedHashMap<>();
    Stream.of(Side.ANTERIOR, Side.POSTERIOR)
        .forEach(side -> pens.put(side.toString(), Canvas.Pen.of(side.color(), 3)));
    return new Legend(pens);
  }

  private void maps() {
    report.heading("Maps");
    List<Figure> maps = figures.maps();
    if (maps.isEmpty()) {
      report.paragraph(
          "There are no maps without electrode positions; give them with --electrodes. channels.csv"
              + " has every label.");
    } else {
      report.figures(
          "sulcus-maps",
          maps,
          Math.max(2, ssep.mappings().size()),
          440,
          "The interpolated scores, and each channel's label. The nose is up. The black line is the"
              + " estimated sulcus: where the score changes sign and the field is steep. Dots are"
              + " smaller where the confidence is lower, ringed where the mappers disagree, and"
              + " black if bad. Far from the line a label gives the field's polarity, not the"
              + " anatomy.");
    }
    List<String> disputed = ssep.montage().pick(ssep.disputed()).names();
    if (!disputed.isEmpty()) {
      report.paragraph("The mappers disagree on " + Words.list(disputed) + ".");
    }
  }

  private void clusters() {
    report.heading("The two sides");
    report.figures(
        "sides",
        ssep.mappings().stream().map(figures::clusters).toList(),
        2,
        280,
        "Every normalised trace by its label, and each side's mean in bold.");
    report.table(
        List.of("Mapper", "Side", "Peak", "Channels", "Mean latency (ms)", "SD (ms)"),
        ssep.latencies().stream().map(Latency::row).toList());
  }

  private void accuracy(List<Side> truth) {
    report.heading("Against the truth");
    List<List<Object>> rows = new ArrayList<>();
    for (Mapping mapping : ssep.mappings()) {
      for (Side real : List.of(Side.ANTERIOR, Side.POSTERIOR)) {
        rows.add(
            List.of(
                mapping.mapper(),
                real.toString(),
                mapping.count(truth, real, Side.ANTERIOR),
                mapping.count(truth, real, Side.POSTERIOR),
                mapping.count(truth, real, Side.NONE),
                real == Side.ANTERIOR ? (Object) (100 * mapping.accuracy(truth)) : ""));
      }
    }
    report.table(
        List.of(
            "Mapper",
            "True side",
            "Labelled anterior",
            "Labelled posterior",
            "Undecided",
            "Accuracy (%)"),
        rows);
    if (ssep.montage().placedEeg().length >= Field.FEWEST_CHANNELS) {
      report.legend(sides());
      report.figures(
          "true-sides",
          List.of(figures.truthMap(truth)),
          1,
          400,
          "The true sides. Grey channels have none, and bad ones do not count.");
    }
  }

  private void anatomy(Anatomy anatomy) {
    report.heading("On the cortex");
    report.paragraph(anatomy.registration());
    List<Figure> views =
        new ArrayList<>(
            CortexView.standard(
                "anatomy",
                new CortexScene(anatomy, ssep.montage().names(), anatomy.sides(), false)));
    if (ssep.hasReversal()) {
      ssep.mappings()
          .forEach(
              mapping ->
                  views.addAll(
                      CortexView.standard(
                          mapping.mapper(),
                          new CortexScene(
                              anatomy, ssep.montage().names(), mapping.sides(), true))));
    }
    report.legend(sides());
    report.figures(
        "cortex",
        views,
        3,
        320,
        "In the first row the precentral gyrus is red and the postcentral blue, and each electrode"
            + " has its anatomical side. Below, the electrodes have each mapper's labels, the"
            + " cortex that of the nearest electrode, and the true sulcus is black.");
  }

  private void methods() {
    List<Run.Method> methods = new ArrayList<>(ssep.hands().get(0).run().methods());
    methods.add(new Run.Method(N20.ID, new N20().describe(ssep.hands().get(0).n20()), List.of()));
    ssep.mappings().forEach(mapping -> methods.add(mapping.method()));
    boolean trials = !ssep.hands().get(0).blocks().isEmpty();
    methods.add(
        new Run.Method(
            "ssep",
            (ssep.hands().size() > 1
                    ? "Each hemisphere took the opposite hand's response, and was mapped by itself."
                        + " "
                    : "")
                + (trials
                    ? "The reversal was tested by flipping the signs of groups of trials (p ≤"
                        + " 0.01), and confidences come from resampling those groups."
                    : "The reversal was tested against the average's baseline, and confidences come"
                        + " from adding that baseline to the response.")
                + (ssep.hands().get(0).n20().zeroLineSd() > 0
                    ? " They were lowered where the field's zero line is near, or depends on the"
                        + " peak and the reference."
                    : ""),
            List.of()));
    report.methods(methods, List.of());
  }
}
