<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.pulsebench.core.steps">
    <step id="iclabel" class="org.pulsebench.iclabel.IcLabelStep" name="ICLabel"
        description="Classifies components with the ICLabel network, whose weights come from mne-icalabel."/>
    <pipeline id="she" file="pipelines/she.yaml" name="AARATEP with ICLabel"
        description="SOUND, ICA and ICLabel as in She et al. 2024. It needs the weights of mne-icalabel."/>
  </extension>
</plugin>
