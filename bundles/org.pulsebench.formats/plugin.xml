<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.pulsebench.core.formats">
    <format id="brainvision" class="org.pulsebench.formats.brainvision.BrainVisionFormat" name="BrainVision"
        description="Reads and writes .vhdr: 16-bit, 32-bit, float or text samples, continuous or segmented."/>
    <format id="edf" class="org.pulsebench.formats.edf.EdfFormat" name="EDF and BDF"
        description="Reads .edf and .bdf, with annotations, gaps and the Status channel."/>
    <format id="csv" class="org.pulsebench.formats.table.CsvFormat" name="CSV recording"
        description="Reads and writes .csv with a column time_ms and one column of µV for each channel."/>
    <format id="electrode-table" class="org.pulsebench.formats.electrodes.ElectrodeTableFormat" name="Electrode table"
        description="Reads electrode positions from .tsv, .csv, .txt and EEGLAB's .ced, with any BIDS coordsystem.json."/>
    <format id="electrode-list" class="org.pulsebench.formats.electrodes.ElectrodeListFormat" name="Electrode list"
        description="Reads electrode positions from .elc, .sfp, .locs and .csd."/>
    <format id="electrode-xml" class="org.pulsebench.formats.electrodes.ElectrodeXmlFormat" name="BrainVision electrodes"
        description="Reads electrode positions from .bvef and CapTrak's .bvct."/>
    <format id="xdf" class="org.pulsebench.formats.xdf.XdfFormat" name="XDF"
        description="Reads one stream of a LabRecorder file, with the markers of the others."/>
    <format id="eximia" class="org.pulsebench.formats.eximia.EximiaFormat" name="Nexstim eXimia"
        description="Reads .nxe files."/>
    <format id="bids" class="org.pulsebench.formats.bids.BidsSidecars" name="BIDS"
        description="Applies the channels, events and electrodes that lie beside a recording in a BIDS data set."/>
  </extension>
</plugin>
