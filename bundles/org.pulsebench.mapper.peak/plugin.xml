<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.pulsebench.core.mappers">
    <mapper id="peak" class="org.pulsebench.mapper.peak.PeakMapper" name="Peak detection"
        description="Takes each channel's polarity round the second peak (Schreiner et al. 2024)."/>
  </extension>
</plugin>
