<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.pulsebench.core.commands">
    <command id="stability" class="org.pulsebench.stability.StabilityCommand" name="Stability"
        description="Tells how many pulses the TEP needs, and when to stop."/>
  </extension>
  <extension point="org.pulsebench.live.jobs">
    <job id="tep" class="org.pulsebench.stability.LiveTep"/>
  </extension>
  <extension point="org.pulsebench.core.jobSettings">
    <jobSettings id="convergence" class="org.pulsebench.stability.Convergence" name="Convergence"
        description="How the stability job and the live stop rule judge an average."/>
  </extension>
</plugin>
