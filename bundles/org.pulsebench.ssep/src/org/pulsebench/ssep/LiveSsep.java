package org.pulsebench.ssep;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.io.Json;
import org.pulsebench.core.io.ResultFolder;
import org.pulsebench.core.pipeline.Pipeline;
import org.pulsebench.core.pipeline.PipelineFile;
import org.pulsebench.core.pipeline.PipelineRunner;
import org.pulsebench.core.plugin.Catalog;
import org.pulsebench.core.plugin.Configured;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.Extension;
import org.pulsebench.core.plugin.ExtensionPoint;
import org.pulsebench.core.plugin.Mapper;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.live.LiveJob;
import org.pulsebench.live.RecordCommand;
import org.pulsebench.report.screen.ViewModel;

/** The SSEP job for one hand during a recording. */
public final class LiveSsep implements LiveJob {
  private Optional<Ssep> last = Optional.empty();

  @Override
  public Pipeline pipeline(RecordCommand.Options options, Catalog catalog) {
    if (options.remover().isPresent() || options.site().isPresent() || !options.roi().isEmpty()) {
      throw new InputException("--remover, --site and --roi are for the job tep. Leave them out.");
    }
    return N20.addedTo(PipelineFile.find(options.pipeline().orElse("schreiner"), catalog))
        .setFlag("event", options.event(), catalog)
        .setFlag("electrodes", options.electrodes(), catalog);
  }

  @Override
  public List<? extends Extension<?>> alsoUsed(Catalog catalog) {
    return catalog.working(ExtensionPoint.MAPPERS);
  }

  @Override
  public List<String> files() {
    return SsepFiles.NAMES;
  }

  @Override
  public Update update(
      Recording recording, PipelineRunner runner, RecordCommand.Options options, Context context) {
    List<Hand> hands =
        List.of(
            Hand.of(
                options.hand() == RecordCommand.Hand.RIGHT ? Hand.RIGHT : Hand.LEFT,
                recording,
                runner,
                context));
    List<Field> fields = Hemispheres.split(hands, false, context);
    Evoked merged = Hemispheres.merge(fields, hands.get(0).response());
    List<Configured<Mapper<?>>> mappers =
        context.catalog().working(ExtensionPoint.MAPPERS).stream().map(context::use).toList();
    Ssep ssep =
        new Ssep(
            hands,
            fields,
            merged,
            Mapping.all(mappers, fields, merged.montage(), context),
            Optional.empty(),
            Optional.empty());
    MapChecks.report(ssep, context);
    last = Optional.of(ssep);
    ViewModel own = SsepViewModel.of(ssep);
    String advice =
        ssep.hasReversal()
            ? "phase reversal at " + Numbers.format(fields.get(0).firstMs(), 1) + " ms"
            : "no phase reversal yet";
    return new Update(
        hands.get(0).response().trialLog(),
        advice,
        false,
        new ViewModel(
            own.job(),
            own.title(),
            own.response(),
            own.start(),
            Map.of(RESPONSE, own.panels().get("traces"), MAP, own.panels().get("maps")),
            Map.of()));
  }

  @Override
  public void write(ResultFolder results, Json summary, Context context) throws IOException {
    SsepFiles.write(last.orElseThrow(), results, summary, context);
  }
}
