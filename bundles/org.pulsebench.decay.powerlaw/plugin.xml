<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.pulsebench.core.decayModels">
    <decayModel id="power-law" class="org.pulsebench.decay.powerlaw.PowerLawModel" name="Power law"
        description="Fits rational functions to the largest decays and projects all channels on them (Freche et al. 2018)."/>
  </extension>
</plugin>
