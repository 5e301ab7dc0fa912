package org.pulsebench.core.plugin;

import java.util.EnumSet;
import java.util.Set;

/**
 * What a step declares of itself, so that no job has to guess. Start from a scope and add what
 * holds, as in {@code Traits.PER_TRIAL.linear()}. The contract test checks each declaration.
 *
 * @since 0.3
 */
public final class Traits {
  /** Of a step that says nothing: it may do anything, so its results are never reused. */
  public static final Traits UNDECLARED = new Traits(Scope.ALL_TRIALS, 0, Set.of());

  /** See {@link Scope#PER_TRIAL}. */
  public static final Traits PER_TRIAL = new Traits(Scope.PER_TRIAL, 0, Set.of());

  /** See {@link Scope#CAUSAL}. */
  public static final Traits CAUSAL = new Traits(Scope.CAUSAL, 0, Set.of());

  /** See {@link Scope#ALL_TRIALS}. */
  public static final Traits ALL_TRIALS = new Traits(Scope.ALL_TRIALS, 0, Set.of());

  /** Which trials decide on a trial's samples, and on whether it is rejected. */
  public enum Scope {
    /**
     * The trial alone, with the montage, the times and the settings. Of a step that takes a
     * recording and keeps its rate: its samples stay as they are when the recording grows.
     */
    PER_TRIAL,
    /** The trial and those before it. */
    CAUSAL,
    /** Any of them. */
    ALL_TRIALS
  }

  private enum Flag {
    LINEAR,
    ONLY_REJECTS,
    BRIDGES,
    COSTLY,
    CUTS,
    AVERAGES
  }

  private final Scope scope;
  private final int warmUpTrials;
  private final Set<Flag> flags;

  private Traits(Scope scope, int warmUpTrials, Set<Flag> flags) {
    this.scope = scope;
    this.warmUpTrials = warmUpTrials;
    this.flags = flags;
  }

  private Traits with(Flag flag) {
    Set<Flag> more = EnumSet.of(flag);
    more.addAll(flags);
    return new Traits(scope, warmUpTrials, more);
  }

  /**
   * {@return these traits, of a step that applies one linear map to every trial} The map may have
   * been fitted to the trials. Their average then costs one trial.
   */
  public Traits linear() {
    return with(Flag.LINEAR);
  }

  /**
   * {@return these traits, of a step that rejects trials and changes nothing else} A review can
   * then put a trial back.
   */
  public Traits onlyRejecting() {
    return with(Flag.ONLY_REJECTS);
  }

  /**
   * {@return these traits, of a step whose samples also depend on each channel's first valid
   * sample} That holds for any step that bridges the pulse. Clipping in a later trial can move it.
   */
  public Traits bridging() {
    return with(Flag.BRIDGES);
  }

  /**
   * {@return these traits, of a step whose operator is too slow to run at every reading} The trials
   * that it returns are computed once, and stored.
   */
  public Traits costly() {
    return with(Flag.COSTLY);
  }

  /** {@return these traits, of the step that cuts a recording into trials} */
  public Traits cutting() {
    return with(Flag.CUTS);
  }

  /** {@return these traits, of the step that turns trials into an average} */
  public Traits averaging() {
    return with(Flag.AVERAGES);
  }

  /**
   * {@return these traits, of a causal step that judges its first trials together}
   *
   * @param trials from this many trials on, no result is revised
   */
  public Traits afterWarmUp(int trials) {
    return new Traits(scope, trials, flags);
  }

  /** {@return which trials decide on a trial's result} */
  public Scope scope() {
    return scope;
  }

  /** {@return how many trials a causal step judges together at first} */
  public int warmUpTrials() {
    return warmUpTrials;
  }

  /** {@return whether the step has declared anything} */
  public boolean isDeclared() {
    return this != UNDECLARED;
  }

  /** {@return whether it is {@link #linear}} */
  public boolean isLinear() {
    return flags.contains(Flag.LINEAR);
  }

  /** {@return whether it is {@link #onlyRejecting}} */
  public boolean onlyRejects() {
    return flags.contains(Flag.ONLY_REJECTS);
  }

  /** {@return whether it is {@link #bridging}} */
  public boolean bridges() {
    return flags.contains(Flag.BRIDGES);
  }

  /** {@return whether it is {@link #costly}} */
  public boolean isCostly() {
    return flags.contains(Flag.COSTLY);
  }

  /** {@return whether it is {@link #cutting}} */
  public boolean cuts() {
    return flags.contains(Flag.CUTS);
  }

  /** {@return whether it is {@link #averaging}} */
  public boolean averages() {
    return flags.contains(Flag.AVERAGES);
  }
}
