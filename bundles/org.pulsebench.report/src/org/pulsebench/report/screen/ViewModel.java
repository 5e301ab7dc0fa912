package org.pulsebench.report.screen;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.pulsebench.core.data.Evoked;

/**
 * A job's outcome as figures and tables, which the job delivers through its context. Nothing is
 * drawn until a view asks.
 *
 * @param job the id of the command
 * @param title one line that says what it was made from
 * @param response what views that follow the selection get
 * @param start where the cursor begins
 */
public record ViewModel(
    String job,
    String title,
    Optional<Evoked> response,
    Focus start,
    Map<String, Panel> panels,
    Map<String, ResultTable> tables,
    List<Object> details) {
  /** One that has only figures and tables. */
  public ViewModel(
      String job,
      String title,
      Optional<Evoked> response,
      Focus start,
      Map<String, Panel> panels,
      Map<String, ResultTable> tables) {
    this(job, title, response, start, panels, tables, List.of());
  }

  /** What it holds of one class for the views that do more than show, such as those of a review. */
  public <T> List<T> details(Class<T> type) {
    return details.stream().filter(type::isInstance).map(type::cast).toList();
  }

  /** Drops the response's trials, whose file the job has closed by the time that anyone looks. */
  public ViewModel {
    response = response.map(Evoked::withoutTrials);
  }
}
