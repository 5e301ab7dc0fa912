<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.pulsebench.core.steps">
    <step id="pcist" class="org.pulsebench.measures.PcistStep" name="PCIst"
        description="Measures the complexity of the response (Comolatti et al. 2019)."/>
    <step id="time-frequency" class="org.pulsebench.measures.TimeFrequencyStep" name="Time-frequency"
        description="Measures the change in power, the inter-trial coherence and the natural frequency."/>
    <step id="artifact-shape" class="org.pulsebench.measures.ArtifactShapeStep" name="Shape of the artifact"
        description="Writes the raw artifact, and compares a power law with an exponential for its decay (Freche et al. 2018)."/>
  </extension>
</plugin>
