<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.pulsebench.core.steps">
    <step id="channels" class="org.pulsebench.steps.ChannelsStep" name="Channels"
        description="Sets electrode positions, channel types and known bad channels."/>
    <step id="pulses" class="org.pulsebench.steps.pulses.PulsesStep" name="Finding pulses"
        description="Takes the pulses from markers, or finds them in the signal."/>
    <step id="realign" class="org.pulsebench.steps.pulses.RealignStep" name="Trigger realignment"
        description="Moves each marker to the first sample of its pulse artifact."/>
    <step id="epoch" class="org.pulsebench.steps.EpochStep" name="Epoching"
        description="Cuts a trial round each pulse."/>
    <step id="screen" class="org.pulsebench.steps.screen.ScreenStep" name="Screening"
        description="Finds clipped, flat and missing samples, and leaves out the channels or trials that they spoil."/>
    <step id="reference" class="org.pulsebench.steps.ReferenceStep" name="Re-referencing"
        description="Subtracts the mean of chosen channels, or keeps the recording's reference."/>
    <step id="baseline" class="org.pulsebench.steps.BaselineStep" name="Baseline"
        description="Subtracts each trace's mean before the pulse."/>
    <step id="reject" class="org.pulsebench.steps.reject.RejectStep" name="Trial rejection"
        description="Rejects trials that deviate from the accepted ones before them."/>
    <step id="average" class="org.pulsebench.steps.AverageStep" name="Averaging"
        description="Averages the accepted trials."/>
    <step id="decay" class="org.pulsebench.steps.DecayStep" name="Decay removal"
        description="Subtracts the artifact that a remover fits, from the average or from each trial."/>
    <step id="bridge" class="org.pulsebench.steps.BridgeStep" name="Bridging the pulse"
        description="Replaces the pulse by a straight line."/>
    <step id="mains" class="org.pulsebench.steps.filter.MainsStep" name="Mains cancellation"
        description="Subtracts a least-squares fit of the mains frequency and its harmonics."/>
    <step id="bandpass" class="org.pulsebench.steps.filter.BandPassStep" name="Band-pass filter"
        description="Applies a zero-phase FIR filter."/>
    <step id="boxcar" class="org.pulsebench.steps.filter.BoxcarStep" name="Boxcar filter"
        description="Smooths with a zero-phase moving average."/>
    <pipeline id="gruenwald" file="pipelines/gruenwald.yaml" name="Gruenwald et al. 2025"
        description="Removes the decay from the average, cancels the mains and smooths."/>
    <pipeline id="freche" file="pipelines/freche.yaml" name="Freche et al. 2018"
        description="Removes the decay from each trial, filters and averages."/>
    <pipeline id="plain" file="pipelines/plain.yaml" name="Plain average"
        description="Bridges the pulse and averages, with no decay removal."/>
    <pipeline id="as-is" file="pipelines/as-is.yaml" name="As it is"
        description="Averages and measures data that was cleaned elsewhere, and changes nothing."/>
    <step id="gain" class="org.pulsebench.steps.GainStep" name="Gain removal"
        description="Divides the EEG by the gain of a preamplifier."/>
    <step id="delay" class="org.pulsebench.steps.pulses.DelayStep" name="Trigger delay"
        description="Moves the stimuli later by the amplifier's delay."/>
    <step id="noisy" class="org.pulsebench.steps.screen.NoisyStep" name="Noisy channels"
        description="Marks channels bad whose log power is far above the others'."/>
    <step id="notch" class="org.pulsebench.steps.filter.NotchStep" name="Notch filter"
        description="Applies zero-phase Butterworth notches at the mains frequency and its harmonics."/>
    <step id="butterworth" class="org.pulsebench.steps.filter.ButterworthStep" name="Butterworth filter"
        description="Applies a zero-phase Butterworth high-pass, low-pass, band-pass or band-stop."/>
    <step id="crop" class="org.pulsebench.steps.CropStep" name="Cropping"
        description="Shortens trials or an average."/>
    <step id="exclude" class="org.pulsebench.steps.ExcludeStep" name="Marked by eye"
        description="Leaves out the channels and trials that were marked in one recording."/>
  </extension>
</plugin>
