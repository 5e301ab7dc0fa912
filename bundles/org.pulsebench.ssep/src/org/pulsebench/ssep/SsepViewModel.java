package org.pulsebench.ssep;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.text.Words;
import org.pulsebench.report.Figure;
import org.pulsebench.report.Note;
import org.pulsebench.report.Tiles;
import org.pulsebench.report.screen.Focus;
import org.pulsebench.report.screen.Panel;
import org.pulsebench.report.screen.ResultTable;
import org.pulsebench.report.screen.ViewModel;
import org.pulsebench.signal.Vectors;
import org.pulsebench.ssep.anatomy.Anatomy;
import org.pulsebench.ssep.anatomy.CortexScene;
import org.pulsebench.ssep.anatomy.CortexView;
import org.pulsebench.ssep.anatomy.Side;

/** A mapping as the workbench shows it. */
final class SsepViewModel {
  private SsepViewModel() {}

  static ViewModel of(Ssep ssep) {
    SsepFigures figures = new SsepFigures(ssep);
    Montage montage = ssep.montage();
    double[] rise =
        Arrays.stream(ssep.rise())
            .map(uv -> Double.isNaN(uv) ? Double.NEGATIVE_INFINITY : uv)
            .toArray();
    Focus start =
        new Focus(
            montage.get(Vectors.argMax(rise, 0, rise.length)).name(),
            ssep.fields().get(0).firstMs(),
            Focus.Zoom.within(ssep.merged().times(), -10, 80));
    return new ViewModel(
        "ssep",
        Words.list(
                ssep.hands().stream()
                    .map(hand -> hand.file().getFileName() + " (" + hand.name() + " hand)")
                    .toList())
            + (ssep.hasReversal() ? " · phase reversal" : " · no phase reversal"),
        Optional.of(ssep.merged()),
        start,
        Map.of(
            "maps",
                new Panel(
                    Panel.Kind.PLAIN,
                    List.of("Both", "Sulcus", "Electrodes"),
                    (focus, pose) -> maps(ssep, figures, pose.variant())),
            "traces",
                Panel.of(
                    focus ->
                        figures.electrode(montage.find(focus.channel()).orElse(0), focus.zoom())),
            "cortex", cortex(ssep)),
        Map.of("channels", channels(ssep)));
  }

  private static Figure maps(Ssep ssep, SsepFigures figures, int variant) {
    if (!ssep.hasReversal()) {
      return new Note(String.join(" ", ssep.findings()));
    }
    List<Figure> maps = figures.maps();
    if (maps.isEmpty()) {
      return new Note(
          "There are no maps without electrode positions. Give an electrode file; the table has"
              + " every label.");
    }
    int half = maps.size() / 2;
    return new Tiles(
        maps.subList(variant == 2 ? half : 0, variant == 1 ? half : maps.size()), 0.95);
  }

  private static Panel cortex(Ssep ssep) {
    if (ssep.anatomy().isEmpty()) {
      return Panel.of(
          focus ->
              new Note("Give a FreeSurfer subject as the anatomy, to see the map on the cortex."));
    }
    Anatomy anatomy = ssep.anatomy().get();
    Map<String, List<Side>> sides = new LinkedHashMap<>();
    ssep.mappings().stream()
        .filter(mapping -> ssep.hasReversal())
        .forEach(mapping -> sides.put(mapping.mapper(), mapping.sides()));
    sides.put("anatomy", anatomy.sides());
    List<String> names = List.copyOf(sides.keySet());
    Map<Integer, CortexScene> scenes = new ConcurrentHashMap<>();
    return new Panel(
        Panel.Kind.SOLID,
        names,
        (focus, pose) ->
            CortexView.from(
                names.get(pose.variant()) + " (drag to turn)",
                scenes.computeIfAbsent(
                    pose.variant(),
                    k ->
                        new CortexScene(
                            anatomy,
                            ssep.montage().names(),
                            sides.get(names.get(k)),
                            k < names.size() - 1)),
                pose.azimuthDegrees(),
                pose.polarDegrees()));
  }

  private static ResultTable channels(Ssep ssep) {
    List<String> header = new ArrayList<>(List.of("Channel"));
    ssep.mappings().forEach(mapping -> Collections.addAll(header, mapping.mapper(), "Confidence"));
    ssep.truth().ifPresent(truth -> header.add("Truth"));
    return new ResultTable(
        header,
        IntStream.range(0, ssep.montage().size())
            .mapToObj(
                c -> {
                  List<Object> row = new ArrayList<>(List.of(ssep.montage().get(c).name()));
                  ssep.mappings()
                      .forEach(
                          mapping ->
                              Collections.addAll(
                                  row, mapping.sides().get(c).toString(), mapping.confidence()[c]));
                  ssep.truth().ifPresent(truth -> row.add(truth.get(c).toString()));
                  return row;
                })
            .toList());
  }
}
