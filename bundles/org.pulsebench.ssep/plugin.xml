<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.pulsebench.core.commands">
    <command id="ssep" class="org.pulsebench.ssep.SsepCommand" name="SSEP mapping"
        description="Maps the central sulcus from responses to median nerve stimulation."/>
  </extension>
  <extension point="org.pulsebench.core.steps">
    <step id="stimulus" class="org.pulsebench.ssep.StimulusStep" name="Stimulus decay"
        description="Removes the decay that a nerve's stimulus leaves in the unfiltered average."/>
    <pipeline id="schreiner" file="pipelines/schreiner.yaml" name="Schreiner et al. 2024"
        description="Turns median nerve stimulation into an average for mapping."/>
  </extension>
  <extension point="org.pulsebench.live.jobs">
    <job id="ssep" class="org.pulsebench.ssep.LiveSsep"/>
  </extension>
  <extension point="org.pulsebench.core.jobSettings">
    <jobSettings id="n20" class="org.pulsebench.ssep.N20" name="N20"
        description="Tells the SSEP job and its mappers when N20 comes, and how closely it follows the sulcus."/>
  </extension>
</plugin>
