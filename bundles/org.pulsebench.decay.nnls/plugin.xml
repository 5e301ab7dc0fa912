<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.pulsebench.core.decayModels">
    <decayModel id="nnls" class="org.pulsebench.decay.nnls.NnlsModel" name="Exponential NNLS"
        description="Fits many exponentials of prescribed sign to each channel (Gruenwald et al. 2025)."/>
  </extension>
</plugin>
