<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.pulsebench.core.commands">
    <command id="ssep" class="org.pulsebench.ssep.SsepCommand" name="SSEP mapping"
        description="Maps the central sulcus from responses to median nerve stimulation."/>
  </extension>
  <extension point="org.pulsebench.core.steps">
    <pipeline id="schreiner" file="pipelines/schreiner.yaml" name="Schreiner et al. 2024"
        description="Turns median nerve stimulation into an average for mapping."/>
  </extension>
  <extension point="org.pulsebench.live.jobs">
    <job id="ssep" class="org.pulsebench.ssep.LiveSsep"/>
  </extension>
</plugin>
