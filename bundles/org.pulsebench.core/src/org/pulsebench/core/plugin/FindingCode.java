package org.pulsebench.core.plugin;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.pulsebench.core.plugin.Finding.Level;

/**
 * The codes of the product's own findings, each with its level and its {@link #meaning}. Any
 * plug-in may use one that fits, as a format does for a file that is cut short. The manual's list
 * is made from these.
 *
 * @since 0.2
 */
public enum FindingCode {
  TOO_FEW_TRIALS(
      Level.DOUBT,
      "The average holds too few trials to be more than background EEG. Record more, or look at why"
          + " trials were lost."),
  MANY_TRIALS_REJECTED(
      Level.DOUBT,
      "More than a quarter of the trials were rejected. Look for a faulty electrode or for"
          + " movement."),
  MANY_BAD_CHANNELS(
      Level.DOUBT,
      "More than a tenth of the EEG channels are bad, so maps and the average reference rest on the"
          + " others."),
  EARLY_ARTIFACT(
      Level.DOUBT,
      "Muscle activity or artifact remains in the first milliseconds, where it can bend the fit of"
          + " the decay."),
  TOO_LARGE(
      Level.DOUBT,
      "The result is larger than a brain's response can be. Do not interpret the named channels."),
  DECAY_LEFT(
      Level.DOUBT,
      "The result holds a slow artifact that the pipeline auto removes. Use auto, or leave the"
          + " named channels and times out of your conclusions."),
  TWITCH_LEFT(
      Level.DOUBT,
      "The result holds the tail of a scalp muscle's twitch. Use the pipeline auto, or move the"
          + " coil away from the muscle."),
  RECHARGE_LEFT(
      Level.DOUBT,
      "The result holds a transient at a fixed latency, as the stimulator's recharge gives. Use the"
          + " pipeline auto, bridge it, or delay the recharge."),
  BLINKS_LEFT(
      Level.DOUBT,
      "Blinks that follow the pulse remain in the average as a frontal wave. Use the pipeline auto,"
          + " or mask the coil's click."),
  NOISE_LEFT(
      Level.DOUBT,
      "Movements, a loose electrode or other disturbances of single trials are left in the average."
          + " Use the pipeline auto, or reject them."),
  RESPONSE_REMOVED(
      Level.DOUBT,
      "Cleaning has removed what looks like the brain's response. Compare with the pipeline auto."),
  UNCERTAIN_CLEANING(
      Level.DOUBT,
      "The artifact cannot be told from the response well enough. More electrodes, their positions,"
          + " more trials and lower impedances help."),
  NO_PULSE_ARTIFACT(
      Level.DOUBT,
      "Most markers have no pulse artifact near them. Check that they mark the pulses."),
  UNMARKED_PULSE(
      Level.DOUBT, "A second pulse follows the marked ones, and its artifact is not removed."),
  PULSE_IN_TRIAL(Level.DOUBT, "Another pulse falls within some trials. Shorten the trials."),
  CONDITIONS_POOLED(
      Level.DOUBT, "Stimuli of different kinds were averaged together. Choose one with --event."),
  LEVEL_JUMP(
      Level.DOUBT,
      "Most channels jump to a new level within a trial, which bends the fit of a slow decay."),
  NOT_FITTED(
      Level.DOUBT,
      "The remover could fit no channel. Check the sampling rate and the length of the trials."),
  WEAK_DECAY(
      Level.DOUBT,
      "The power law was fitted to channels that have little decay, where it removes response."
          + " Compare with another remover."),
  RINGING(
      Level.DOUBT,
      "The pulse was filtered before it was bridged, so it rings into the baseline and the"
          + " response."),
  STEP_SKIPPED(
      Level.DOUBT, "A step that removes artifacts could not run, so those artifacts remain."),
  ICA_NOT_CONVERGED(
      Level.DOUBT, "ICA did not converge, so another seed may remove other components."),
  TOO_MUCH_REMOVED(
      Level.DOUBT,
      "A step removed so many patterns that the brain's response has probably gone with them."),
  MARKS_NOT_APPLIED(
      Level.DOUBT,
      "The pipeline holds a user's marks for another recording, which were not applied to this"
          + " one."),
  FILE_CUT_SHORT(Level.DOUBT, "The file is shorter than it says, and was read as far as it goes."),
  FILE_MISMATCH(
      Level.DOUBT, "The parts of a recording, or its ICA weights, may not belong together."),
  UNIT_UNCERTAIN(
      Level.DOUBT,
      "The values are implausible in the unit that was taken for them. Give the true unit in the"
          + " format's setting, or leave the named channel out."),
  TIMING_UNCERTAIN(
      Level.DOUBT,
      "The sampling rate or the markers disagree with the time stamps, so latencies may be wrong."),
  AMPLIFIER_STATUS(
      Level.DOUBT,
      "The amplifier reported a fault, such as a low battery or a common mode that is out of"
          + " range."),
  EVENTS_LOST(Level.DOUBT, "A live recording lacks some of its events."),
  RECORDING_ENDED(Level.DOUBT, "The device stopped before the recording was meant to end."),
  NO_RESPONSE(
      Level.DOUBT, "A live recording is whole, but its analysis stopped or gave no result."),
  DISK_NEARLY_FULL(Level.DOUBT, "The disk will soon be too full for the recording."),
  NO_REVERSAL(Level.DOUBT, "The somatosensory response has no phase reversal, so there is no map."),
  MAP_INVERTED(
      Level.DOUBT, "The posterior electrodes of the map lie in front of the anterior ones."),
  REVERSAL_UNTESTED(
      Level.DOUBT,
      "Under an average reference, a grid on one side of the sulcus looks like one across it."),
  STIMULUS_ARTIFACT(
      Level.DOUBT,
      "The artifact of the nerve's stimulus may have made or bent the peaks. Ground the arm between"
          + " the stimulator and the head, or lower the impedances."),
  N20_OUT_OF_RANGE(
      Level.DOUBT,
      "N20 seems to lie outside the range in which it is sought, where another peak would give the"
          + " inverse map. Set n20.fromMs and n20.toMs."),
  SULCUS_AT_EDGE(
      Level.DOUBT,
      "The electrodes barely reach across the reversal, so its line may be a row off. Move the grid"
          + " toward the weaker side."),
  UNCERTAIN_MAP(
      Level.DOUBT,
      "One side of the map has no confident label, because of noise or because a second source"
          + " bends the field. Record more trials, or confirm the sulcus in another way."),
  POOR_REGISTRATION(Level.DOUBT, "The electrodes fit the anatomy badly. Check the landmarks."),
  AMBIGUOUS_LABEL(
      Level.DOUBT,
      "A name such as C3 was taken as the channel of that name, which in this montage is not the"
          + " 10-05 site. Name the channels that lie there."),
  REPEATED_ROWS(
      Level.DOUBT,
      "A statistical model counts several rows of one subject as independent evidence. Choose or"
          + " average the rows, or model the subjects."),
  UNEQUAL_VARIANCES(
      Level.DOUBT,
      "The groups of a linear or mixed model differ in their spread, so that some p-values are too"
          + " small. Use welch, or gee with --small-sample."),
  FEW_SUBJECTS(
      Level.DOUBT,
      "A contrast has too few permutations to give a small p, or a very small group. Or there are"
          + " too few subjects, in all or at a level of a factor, for robust standard errors, which"
          + " then tend to be too small. Give --small-sample."),
  FIT_NOT_CONVERGED(
      Level.DOUBT,
      "The statistical model did not converge, or one of its parameters was held at a limit."),
  SIMILAR_LABELS(
      Level.DOUBT, "Labels that differ only in spelling count as different levels of a factor."),
  DUPLICATE_RECORDING(Level.DOUBT, "A study may count one recording twice."),
  UNLIKE_THE_GROUP(
      Level.DOUBT,
      "A recording of a study has a far larger, a far smaller or a very different response than the"
          + " others."),
  DOUBTFUL_RECORDINGS(
      Level.DOUBT,
      "The averages and tables of a study include recordings that have doubts of their own."),
  UNIT_MISSING(
      Level.DOUBT,
      "One of an amplifier's units sent nothing, came late, or belongs to another system. Check"
          + " that each sends, or set neurone.units."),
  SCRIPT_DOUBT(
      Level.DOUBT,
      "A script doubts its own result, or has returned something other than it should."),
  REVIEW_APPLIED(Level.NOTE, "A person's review of the recording was obeyed."),
  REVIEW_UNUSED(Level.NOTE, "The review chooses components, but the pipeline subtracts none."),
  REVIEW_NOT_APPLIED(
      Level.DOUBT,
      "A trial that the review keeps is damaged, a peak that it moves has no data at its time, or a"
          + " decision does not hold for joined runs. Take the mark away."),
  COMPONENTS_VOID(
      Level.DOUBT,
      "ICA has found other components than those that a person chose from, so the classifier"
          + " decided. Choose again, or forget the choice in the view Components."),
  COMPONENTS_UNCHECKED(
      Level.DOUBT,
      "A choice of components names no decomposition, and was applied by its numbers. Add the code"
          + " that the doubt gives."),
  MARKS_BY_NAME(
      Level.DOUBT,
      "The pipeline has the step exclude, whose marks know their recording only by its file name."
          + " Move them to the review file, and take the step out."),
  FACTORS_MISSING(
      Level.DOUBT,
      "A sessions.tsv or scans.tsv cannot be read, or has no single row for a recording. Mend the"
          + " table."),
  FACTOR_POOLED(
      Level.DOUBT,
      "An average or a test mixes the levels of a factor. Keep them apart, choose one, or pool them"
          + " on purpose with --pool."),
  RECORDINGS_DIFFER(
      Level.DOUBT,
      "Recordings that are averaged or compared differ in their stimulated site, their pipeline or"
          + " the places of their electrodes, or may differ in their reference."),
  POOL_UNBALANCED(
      Level.NOTE,
      "The levels of a pooled factor have different shares on the sides of a contrast, so its"
          + " effect is part of the result."),
  RUNS_JOINED(Level.NOTE, "Several files were cleaned together as the runs of one recording."),
  RECORDINGS_EXCLUDED(Level.NOTE, "The study leaves recordings out, for the reason that it gives."),
  RUNS_AVERAGED(
      Level.NOTE, "A subject's repeated recordings were cleaned apart, and then averaged."),
  SCRIPT_NOTE(Level.NOTE, "A script tells what it did."),
  WARNING(Level.NOTE, "A plug-in gave a sentence without a code."),
  TRIALS_REJECTED(Level.NOTE, "Trials were left out, for the reason given."),
  ARTIFACT_REMOVED(Level.NOTE, "An artifact was found in the data and removed."),
  NOT_CHECKED(Level.NOTE, "The result could not be compared with the pipeline auto."),
  TRIALS_SHORTENED(Level.NOTE, "The trials, or their data, cover less than the settings ask for."),
  CHANNELS_LEFT_OUT(Level.NOTE, "Channels were left out because they are bad, or were marked so."),
  CHANNELS_REBUILT(Level.NOTE, "Bad channels were estimated from the others."),
  NOT_EEG(Level.NOTE, "Channels that are not EEG were left out."),
  NO_POSITION(
      Level.NOTE, "Channels have no position, so maps and spatial methods do without them."),
  CLIPPING(Level.NOTE, "The amplifier clips after the pulse, and those samples are not used."),
  PULSES_FROM_SIGNAL(Level.NOTE, "The pulses were found in the signal, not from markers."),
  PULSE_TRAINS(Level.NOTE, "Each pair or train of pulses is one trial."),
  EVENTS_LEFT_OUT(Level.NOTE, "The recording has no events, or some could not be used."),
  GAP(Level.NOTE, "Samples are missing, and no trial may cross that place."),
  INPUT_INTERPRETED(
      Level.NOTE,
      "A file left something open or contradicted itself, and was read in the way that the message"
          + " gives."),
  FORMAT_LIMIT(Level.NOTE, "A written file cannot hold all that the data has."),
  FILTER_SKIPPED(Level.NOTE, "The sampling rate or the length of the data did not allow a filter."),
  TRIALS_NOT_CLEANED(Level.NOTE, "The written trials lack the steps that follow the average."),
  CODE_CHANGED(
      Level.NOTE,
      "The pipeline was saved with other code than it now ran with, so its numbers may differ."),
  METHOD_FAILED(Level.NOTE, "One of several methods gave no result, and the others went on."),
  COMMON_SUBSET(
      Level.NOTE,
      "Results were brought to common trials, channels or times so that they can be compared."),
  REGION_CHOSEN(
      Level.NOTE, "The region of the local response was chosen or narrowed automatically."),
  NO_CONVERGENCE(
      Level.NOTE,
      "The stability of a response could not be measured for some or all numbers of pulses."),
  POLARITY_UNCHECKED(
      Level.NOTE,
      "No positions show that the posterior electrodes lie behind, so an inverted amplifier would"
          + " swap the sides unnoticed."),
  CONFIDENCE_OF_NOISE(
      Level.NOTE,
      "The confidence of the labels measures noise alone, and is too high next to the sulcus."),
  TEMPLATE_ANATOMY(Level.NOTE, "The anatomy is a template, not this person's."),
  /**
   * @since 0.3
   */
  FIGURE_HARD_TO_READ(
      Level.DOUBT,
      "A figure's text is too small for print at this width, or its labels overlap. Write it"
          + " wider."),
  ROWS_LEFT_OUT(
      Level.NOTE,
      "Rows of a table were left out, as they are incomplete or only sum up the others."),
  TEST_ADAPTED(
      Level.NOTE,
      "A contrast was computed in another way than usual, so that its test stays valid."),
  MODEL_REDUCED(Level.NOTE, "The data does not support every term of the statistical model."),
  RECORDINGS_LEFT_OUT(Level.NOTE, "Files under the study's folder were not taken as recordings."),
  NO_SUBJECTS(
      Level.NOTE,
      "The study does not say whose some recordings are, or a table whose its rows are."),
  DEVICE_SETUP(Level.NOTE, "The device or the computer could be set up better for recording."),
  ONLINE_REFERENCE(
      Level.NOTE,
      "The electrode that the EEG was recorded against counts as a channel, which is zero until the"
          + " reference changes."),
  TRIGGER_EDGES(
      Level.DOUBT,
      "The markers come in pairs, and no artifact shows whether these are two stimuli or the two"
          + " edges of one trigger. The first was taken.");

  private final Level level;
  private final String meaning;

  FindingCode(Level level, String meaning) {
    this.level = level;
    this.meaning = meaning;
  }

  /**
   * Gives the code as files have it.
   *
   * @return words in lower case with hyphens, such as "too-few-trials"
   */
  public String id() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /**
   * Gives the level.
   *
   * @return the level of every finding with this code
   */
  public Level level() {
    return level;
  }

  /**
   * Explains the code.
   *
   * @return sentences for the manual
   */
  public String meaning() {
    return meaning;
  }

  /**
   * Makes a finding with this code.
   *
   * @param message what was found in this data; a doubt also says what to try
   * @return a finding that concerns no particular channel, trial or time
   */
  public Finding of(String message) {
    return new Finding(id(), level, message, List.of(), List.of(), Optional.empty());
  }

  /**
   * Tests a finding for this code.
   *
   * @param finding any finding
   * @return whether it has this code
   */
  public boolean marks(Finding finding) {
    return finding.code().equals(id());
  }
}
