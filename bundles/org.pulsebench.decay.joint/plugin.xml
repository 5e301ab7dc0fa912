<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.pulsebench.core.decayModels">
    <decayModel id="joint" class="org.pulsebench.decay.joint.JointModel" name="Joint model"
        description="Fits each electrode's decay together with a response that is smooth across electrodes, and needs no tuning."/>
  </extension>
</plugin>
