<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.pulsebench.core.scriptLanguages">
    <language suffix=".py" class="org.pulsebench.scripts.Python"/>
    <language suffix=".m" class="org.pulsebench.scripts.Matlab"/>
  </extension>
  <extension point="org.pulsebench.core.formats">
    <format id="mne" class="org.pulsebench.scripts.MneFormat" name="Through MNE-Python"
        description="Reads FIF, Curry, Neuroscan, ANT, EGI and GDF files, where MNE-Python is installed."/>
  </extension>
</plugin>
