<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.pulsebench.core.steps">
    <step id="recharge" class="org.pulsebench.auto.RechargeStep" name="Recharge bridge"
        description="Finds brief transients at a fixed latency, and bridges them."/>
    <step id="line-noise" class="org.pulsebench.auto.LineNoiseStep" name="Line noise"
        description="Subtracts the mains from each trial, at the frequency that it really has."/>
    <step id="noisy-electrodes" class="org.pulsebench.auto.NoisyElectrodesStep" name="Noisy electrodes"
        description="Marks channels bad whose own noise is far above the EEG."/>
    <step id="blinks" class="org.pulsebench.auto.BlinksStep" name="Blink removal"
        description="Subtracts blinks while they last, and keeps the response."/>
    <step id="muscle-noise" class="org.pulsebench.auto.MuscleNoiseStep" name="Muscle noise"
        description="Damps the ongoing activity of tense muscles, and spares the patterns of the response."/>
    <step id="noisy-trials" class="org.pulsebench.auto.NoisyTrialsStep" name="Noisy trials"
        description="Rejects the trials that would make the average noisier."/>
    <step id="decay-and-twitch" class="org.pulsebench.auto.DecayAndTwitchStep" name="Decay and twitch removal"
        description="Removes the decay and the scalp muscles' twitch from each trial, by the joint model."/>
    <pipeline id="auto" file="pipelines/auto.yaml" name="Automatic"
        description="Finds decay, twitch, blinks, recharge, noise and mains, and removes what is there. Recommended."/>
  </extension>
</plugin>
