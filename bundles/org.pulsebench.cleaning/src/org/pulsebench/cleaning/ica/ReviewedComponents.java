package org.pulsebench.cleaning.ica;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.pulsebench.core.data.Epochs;
import org.pulsebench.core.data.TimeLocked;
import org.pulsebench.core.plugin.Components;
import org.pulsebench.core.plugin.Context;
import org.pulsebench.core.plugin.FindingCode;
import org.pulsebench.core.plugin.Mode;
import org.pulsebench.core.review.ComponentChoice;
import org.pulsebench.core.review.IcaRound;
import org.pulsebench.core.review.Inspection;
import org.pulsebench.core.review.Review;
import org.pulsebench.core.review.TrialImages;
import org.pulsebench.core.text.Words;
import org.pulsebench.signal.Vectors;

/**
 * Puts a person's choice in the place of the classifier's verdicts, and gathers what the person
 * needs to make it.
 */
final class ReviewedComponents {
  /** Maps that correlate this well are taken for the same source. */
  private static final double ALIKE = 0.9;

  private ReviewedComponents() {}

  /** The components with the verdicts to carry out. */
  static Components of(Components classified, TimeLocked input, Context context) {
    int number = context.latest(IcaRound.class).map(IcaRound::number).orElse(0) + 1;
    IcaRound round =
        new IcaRound(
            number,
            classified,
            context
                .latest(IcaRound.OfAllTrials.class)
                .map(all -> byLikeness(classified, number, all))
                .orElseGet(() -> chosen(classified, number, context)));
    context.attach(round);
    if (context.is(Mode.INSPECTED) && input instanceof Epochs trials) {
      context.attach(activity(round, trials, context.isolated()));
    }
    return round.removed();
  }

  private static Components chosen(Components classified, int round, Context context) {
    Review review = context.latest(Review.class).orElse(Review.NONE);
    Optional<ComponentChoice> found = ComponentChoice.find(review, round, classified);
    String subject = "The review's choice of components for ICA " + round;
    if (found.isEmpty()) {
      if (review.components().stream()
          .anyMatch(
              choice ->
                  choice.round() == round && choice.keep().size() + choice.remove().size() > 0)) {
        context.report(
            FindingCode.COMPONENTS_VOID.of(
                subject
                    + " is void, since the decomposition differs from the one that it was made on,"
                    + " as after a change of trials, channels or settings. The classifier's"
                    + " verdicts were used. Review the components again."));
      }
      return classified;
    }
    ComponentChoice choice = found.get();
    if (Stream.concat(choice.keep().stream(), choice.remove().stream())
        .anyMatch(number -> number > classified.size())) {
      context.report(
          FindingCode.COMPONENTS_VOID.of(
              subject
                  + " is void, since it names more than the "
                  + Words.count(classified.size(), "component")
                  + " that there are. Review the components again."));
      return classified;
    }
    if (choice.decomposition().isEmpty()) {
      context.report(
          FindingCode.COMPONENTS_UNCHECKED.of(
              subject
                  + " names no decomposition, so its numbers may mean other components by now. If"
                  + " they are right, add \"decomposition: "
                  + ComponentChoice.code(classified)
                  + "\" to it."));
    }
    if (choice.keep().size() + choice.remove().size() > 0) {
      String sentence =
          "In ICA "
              + round
              + " the review "
              + Stream.of(
                      choice.keep().isEmpty()
                          ? ""
                          : "kept " + Words.list("component", choice.keep()),
                      choice.remove().isEmpty()
                          ? ""
                          : "removed " + Words.list("component", choice.remove()))
                  .filter(part -> !part.isEmpty())
                  .collect(Collectors.joining(", and "))
              + ".";
      context.note(sentence);
      context.report(FindingCode.REVIEW_APPLIED.of(sentence));
    }
    return choice.applyTo(classified);
  }

  private static Components byLikeness(Components classified, int round, IcaRound.OfAllTrials all) {
    List<Integer> keep = new ArrayList<>();
    List<Integer> remove = new ArrayList<>();
    for (IcaRound whole : all.rounds().stream().filter(one -> one.number() == round).toList()) {
      for (int k = 0; k < whole.classified().size(); k++) {
        boolean isRemoved = whole.removed().artifacts().containsKey(k);
        if (isRemoved != whole.classified().artifacts().containsKey(k)) {
          double[] likeness = likeness(whole.classified(), k, classified);
          int best = Vectors.argMax(likeness, 0, likeness.length);
          if (likeness[best] >= ALIKE) {
            (isRemoved ? remove : keep).add(best + 1);
          }
        }
      }
    }
    return new ComponentChoice(round, "", keep, remove).applyTo(classified);
  }

  /** Of one map with each of another decomposition, on the channels that both have. */
  private static double[] likeness(Components first, int component, Components second) {
    List<String> shared =
        first.montage().names().stream().filter(second.montage().names()::contains).toList();
    double[] map =
        shared.stream()
            .mapToDouble(name -> first.patterns()[component][first.montage().indexOf(name)])
            .toArray();
    int[] channels = shared.stream().mapToInt(second.montage()::indexOf).toArray();
    return Arrays.stream(second.patterns())
        .map(pattern -> Arrays.stream(channels).mapToDouble(c -> pattern[c]).toArray())
        .mapToDouble(
            other -> Math.abs(Vectors.dot(map, other)) / Vectors.norm(map) / Vectors.norm(other))
        .toArray();
  }

  private static Inspection.Activity activity(IcaRound round, Epochs trials, Context context) {
    Components components = round.classified();
    double[][] spectra = Activity.spectra(trials, components, context);
    return new Inspection.Activity(
        round,
        trials
            .average(context)
            .withoutTrials()
            .pick(
                components.montage().names().stream()
                    .mapToInt(trials.montage()::indexOf)
                    .toArray()),
        TrialImages.of(
            trials,
            IntStream.rangeClosed(1, components.size()).mapToObj(String::valueOf).toList(),
            trial -> components.activations(trials.montage(), trial),
            context),
        trials.rateHz() / 2 / spectra[0].length,
        spectra);
  }
}
