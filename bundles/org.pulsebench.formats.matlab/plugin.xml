<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.pulsebench.core.formats">
    <format id="eeglab" class="org.pulsebench.formats.matlab.EeglabFormat" name="EEGLAB"
        description="Reads .set files of MAT 5 and 7.3, and writes them."/>
    <format id="fieldtrip" class="org.pulsebench.formats.matlab.FieldTripFormat" name="FieldTrip"
        description="Reads raw and time-locked structures from .mat files."/>
    <format id="grecorder" class="org.pulsebench.formats.matlab.GRecorderFormat" name="g.Recorder"
        description="Reads the HDF5 files of g.tec's g.Recorder."/>
  </extension>
</plugin>
