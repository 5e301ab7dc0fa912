package org.pulsebench.core.internal.review;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.pulsebench.core.InputException;
import org.pulsebench.core.data.BadSpan;
import org.pulsebench.core.data.Data;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.data.Event;
import org.pulsebench.core.data.Evoked;
import org.pulsebench.core.data.Montage;
import org.pulsebench.core.data.Recording;
import org.pulsebench.core.data.TrialLog;
import org.pulsebench.core.plugin.Configured;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.plugin.Mode;
import org.pulsebench.core.plugin.Step;
import org.pulsebench.core.plugin.Steps;
import org.pulsebench.core.review.IcaRound;
import org.pulsebench.core.review.Review;
import org.pulsebench.core.review.TrialMarks;
import org.pulsebench.core.text.Numbers;
import org.pulsebench.core.text.Words;

/**
 * Applies a recording's review round the steps of any pipeline, so that neither jobs nor steps have
 * to know of it.
 */
public final class ReviewedSteps {

  private ReviewedSteps() {}

  /** Before the first step. */
  public static Data begin(Data input, Context context) {
    if (!(input instanceof Recording recording) || recording.files().isEmpty()) {
      return input;
    }
    Review review = context.reviewOf(recording.files().get(0));
    // Also an empty one, or the steps might find that of an earlier recording.
    context.attach(review);
    if (review.words().isEmpty()) {
      return input;
    }
    Montage montage = recording.montage();
    try {
      for (String name : review.badChannels()) {
        int index = montage.indexOf(name);
        montage = montage.with(index, montage.get(index).withFault(Review.REASON));
      }
    } catch (InputException e) {
      throw fault(
          recording, "badChannels names a channel that the recording lacks. " + e.getMessage());
    }
    if (montage.goodEeg().length == 0 && recording.montage().goodEeg().length > 0) {
      throw fault(recording, "badChannels leaves no good EEG channel. Take some marks away.");
    }
    context.report(
        FindingCode.REVIEW_APPLIED
            .of(
                "Applied the review"
                    + ReviewFiles.find(recording.files().get(0))
                        .map(
                            file ->
                                " "
                                    + file.getFileName()
                                    + (Objects.equals(
                                            file.getParent(), recording.files().get(0).getParent())
                                        ? ""
                                        : " from the user's own folder"))
                        .orElse("")
                    + ": "
                    + review.words()
                    + ".")
            .onChannels(review.badChannels()));
    context.note("The recording was reviewed by eye (" + review.words() + ").");
    Recording marked =
        recording
            .withMontage(montage)
            .withBadSpans(
                review.badSpans().stream().map(span -> badSpan(span, recording, context)).toList());
    return review.restartsS().isEmpty() ? marked : block(marked, review, context);
  }

  private static BadSpan badSpan(Review.Span span, Recording recording, Context context) {
    double lengthS = recording.sampleCount() / recording.rateHz();
    if (span.fromS() >= lengthS && !context.is(Mode.LIVE)) {
      throw fault(
          recording,
          "the bad span "
              + span
              + " lies after the recording's end at "
              + Numbers.brief(lengthS)
              + " s. Give seconds from its start.");
    }
    return new BadSpan(
        Math.round(span.fromS() * recording.rateHz()),
        Math.round(span.toS() * recording.rateHz()),
        "review");
  }

  private static InputException fault(Recording recording, String message) {
    Path file = recording.files().get(0);
    return new InputException(
            "its review"
                + ReviewFiles.find(file).map(found -> " " + found).orElse("")
                + ": "
                + message)
        .about(file);
  }

  /** The other blocks lose their markers, so that trials are counted from the restart. */
  private static Recording block(Recording recording, Review review, Context context) {
    long[] edges =
        LongStream.concat(
                LongStream.concat(
                    LongStream.of(0),
                    review.restartsS().stream()
                        .mapToLong(seconds -> Math.round(seconds * recording.rateHz()))),
                LongStream.of(Long.MAX_VALUE))
            .toArray();
    IntFunction<List<Event>> within =
        number ->
            recording.events().stream()
                .filter(
                    event -> event.sample() >= edges[number - 1] && event.sample() < edges[number])
                .toList();
    int block =
        review.block() > 0
            ? review.block()
            : IntStream.range(1, edges.length)
                .filter(number -> within.apply(number).stream().anyMatch(Event::stimulus))
                .max()
                .orElse(edges.length - 1);
    context.report(
        FindingCode.REVIEW_APPLIED.of(
            "The average was restarted, so only block "
                + block
                + " of "
                + (edges.length - 1)
                + " was analysed, from "
                + Numbers.format(edges[block - 1] / recording.rateHz(), 1)
                + " s on. For another, write \"block: N\" into the review file."));
    context.attach(new Block(edges[block - 1], edges[block]));
    return recording.withEvents(within.apply(block));
  }

  private record Block(long from, long to) {}

  /** Applies what the review says of the trials that a step found or rejected. */
  public static Data after(Configured<Step<?, ?>> step, Data input, Data output, Context context) {
    Review review = context.latest(Review.class).orElse(Review.NONE);
    if (review.equals(Review.NONE)) {
      return output;
    }
    if (output instanceof Recording numbered
        && !numbered.files().isEmpty()
        && input.trialLog().found() == 0
        && output.trialLog().found() > 0) {
      return withMarks(numbered, review, context);
    }
    if (input instanceof Epochs && output instanceof Evoked) {
      tellOfUnusedChoices(review, context);
    }
    return withKept(step, input, output, review, context);
  }

  private static Recording withMarks(Recording recording, Review review, Context context) {
    TrialLog log = recording.trialLog();
    TrialMarks given = review.trials();
    List<Integer> beyond =
        Stream.concat(given.rejected().stream(), given.kept().stream())
            .filter(number -> number > log.found() && !given.timesS().containsKey(number))
            .limit(10)
            .toList();
    if (!beyond.isEmpty() && !context.is(Mode.LIVE)) {
      throw fault(
          recording,
          "it marks "
              + Words.list("trial", beyond)
              + ", but the recording has "
              + Words.count(log.found(), "pulse")
              + ". Take the mark away, or choose the event that it was made for.");
    }
    TrialMarks marks = given.among(log, recording.rateHz());
    if (!marks.equals(given)) {
      context.report(
          FindingCode.REVIEW_APPLIED.of(
              "The review's trials were marked among other pulses, so they were found by their"
                  + " times. Here they are: "
                  + Optional.of(Review.NONE.withTrials(marks).words())
                      .filter(words -> !words.isEmpty())
                      .orElse("none")
                  + "."));
    }
    context.attach(review.withTrials(marks));
    Map<Integer, String> reasons = new TreeMap<>();
    marks.rejected().forEach(number -> reasons.put(number, Review.REASON));
    context
        .latest(Block.class)
        .filter(block -> !review.restartsS().isEmpty())
        .ifPresent(
            block ->
                log.accepted().stream()
                    .filter(
                        number -> log.onset(number) < block.from || log.onset(number) >= block.to)
                    .forEach(number -> reasons.put(number, "belongs to another block")));
    if (reasons.keySet().containsAll(log.accepted()) && !context.is(Mode.LIVE)) {
      throw fault(recording, "it leaves no trial. Take some marks away.");
    }
    return recording.withTrialLog(log.reject(reasons));
  }

  private static Data withKept(
      Configured<Step<?, ?>> step, Data input, Data output, Review review, Context context) {
    Map<Integer, String> rejected = new TreeMap<>(output.trialLog().rejected());
    rejected.keySet().removeAll(input.trialLog().rejected().keySet());
    List<Integer> wanted = review.trials().kept().stream().filter(rejected::containsKey).toList();
    if (wanted.isEmpty()) {
      return output;
    }
    Data result = output;
    if (input instanceof Epochs before
        && output instanceof Epochs after
        && (Steps.traits(step).isDeclared()
            ? Steps.traits(step).onlyRejects()
            : isUnchanged(before.reject(rejected), after))) {
      List<Integer> back =
          wanted.stream().filter(number -> isSound(step, before, number, context)).toList();
      if (!back.isEmpty()) {
        rejected.keySet().removeAll(back);
        result = before.reject(rejected);
        String sentence = "Put back " + Words.list("trial", back) + ", which the review keeps.";
        context.note(sentence);
        context.report(FindingCode.REVIEW_APPLIED.of(sentence).inTrials(back));
      }
    }
    wanted.stream()
        .filter(rejected::containsKey)
        .forEach(
            number ->
                context.report(
                    FindingCode.REVIEW_NOT_APPLIED
                        .of(
                            "The review keeps trial "
                                + number
                                + ", but it "
                                + rejected.get(number)
                                + ", so it stays out. Take the mark away.")
                        .inTrials(List.of(number))));
    return result;
  }

  /** A step that declares nothing has only rejected if it hands on the very trials that it got. */
  private static boolean isUnchanged(Epochs expected, Epochs actual) {
    return expected.montage().equals(actual.montage())
        && expected.times().equals(actual.times())
        && IntStream.range(0, actual.montage().size())
            .allMatch(c -> expected.firstValid(c) == actual.firstValid(c))
        && IntStream.range(0, actual.size())
            .allMatch(k -> expected.revision(k) == actual.revision(k));
  }

  /**
   * A trial that the step objects to even when it is alone does not deviate from others, but is
   * damaged, as by clipping.
   */
  private static boolean isSound(
      Configured<Step<?, ?>> step, Epochs trials, int number, Context context) {
    Epochs alone =
        trials.reject(
            trials.trialLog().accepted().stream()
                .filter(other -> other != number)
                .collect(Collectors.toMap(other -> other, other -> "")));
    try {
      return Steps.apply(step, alone, context.isolated()) instanceof Epochs judged
          && judged.size() == 1
          && isUnchanged(alone, judged);
    } catch (InputException objection) {
      return false;
    }
  }

  private static void tellOfUnusedChoices(Review review, Context context) {
    int rounds = context.latest(IcaRound.class).map(IcaRound::number).orElse(0);
    if (review.components().stream()
        .anyMatch(
            choice ->
                choice.round() > rounds && choice.keep().size() + choice.remove().size() > 0)) {
      context.report(
          rounds == 0
              ? FindingCode.REVIEW_UNUSED.of(
                  "This pipeline subtracts no components, so the review's choice of them has no"
                      + " effect.")
              : FindingCode.COMPONENTS_VOID.of(
                  "The review chooses components of a later ICA, but this pipeline has "
                      + Words.count(rounds, "round")
                      + " of it, so that choice is void."));
    }
  }
}
