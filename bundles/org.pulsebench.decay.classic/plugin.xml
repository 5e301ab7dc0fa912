<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.pulsebench.core.decayModels">
    <decayModel id="two-exponentials" class="org.pulsebench.decay.classic.TwoExponentialsModel" name="Two exponentials"
        description="Fits a sum of two free exponentials to each channel."/>
    <decayModel id="none" class="org.pulsebench.decay.classic.NoModel" name="No removal"
        description="Subtracts nothing, to show what the others do."/>
  </extension>
</plugin>
