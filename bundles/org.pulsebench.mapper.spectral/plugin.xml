<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.pulsebench.core.mappers">
    <mapper id="spectral" class="org.pulsebench.mapper.spectral.SpectralMapper" name="Spectral clustering"
        description="Splits the channels in two by the shape of their response (Schreiner et al. 2024)."/>
  </extension>
</plugin>
