<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.pulsebench.core.steps">
    <step id="autoregressive" class="org.pulsebench.cleaning.AutoregressiveStep" name="Autoregressive bridge"
        description="Replaces the pulse by what each side predicts."/>
    <step id="cubic" class="org.pulsebench.cleaning.CubicStep" name="Cubic bridge"
        description="Replaces the pulse by a cubic through its flanks."/>
    <step id="resample" class="org.pulsebench.cleaning.ResampleStep" name="Resampling"
        description="Lowers the sampling rate, through an anti-aliasing filter."/>
    <step id="piecewise" class="org.pulsebench.cleaning.PiecewiseStep" name="Piecewise high-pass"
        description="Filters each side of the pulse apart."/>
    <step id="outliers" class="org.pulsebench.cleaning.OutliersStep" name="Outlying trials"
        description="Rejects trials that are far larger on most channels."/>
    <step id="fit-and-remove-decay" formerIds="fading" class="org.pulsebench.cleaning.FitAndRemoveDecayStep"
        name="Fit and remove decay (AARATEP)"
        description="Subtracts one decaying pattern, as AARATEP does."/>
    <step id="wiener" class="org.pulsebench.cleaning.spatial.WienerStep" name="Wiener bad channels"
        description="Marks channels bad that the others cannot predict."/>
    <step id="interpolate" class="org.pulsebench.cleaning.spatial.InterpolateStep" name="Interpolation"
        description="Rebuilds bad channels by spherical splines."/>
    <step id="sound" class="org.pulsebench.cleaning.spatial.SoundStep" name="SOUND"
        description="Suppresses what no source in the head can have made."/>
    <step id="ssp-sir" class="org.pulsebench.cleaning.spatial.SspSirStep" name="SSP-SIR"
        description="Suppresses the patterns of TMS-evoked muscle activity."/>
    <step id="ica" class="org.pulsebench.cleaning.ica.IcaStep" name="FastICA"
        description="Finds independent components for the steps after it."/>
    <step id="rules" class="org.pulsebench.cleaning.ica.RulesStep" name="Component rules"
        description="Classifies components by TESA's five rules."/>
    <step id="subtract" class="org.pulsebench.cleaning.ica.SubtractStep" name="Component removal"
        description="Subtracts the components classified as artifacts."/>
    <step id="remark" class="org.pulsebench.cleaning.RemarkStep" name="Remark"
        description="Adds sentences to the methods paragraph, and changes no data."/>
    <step id="decimate" class="org.pulsebench.cleaning.DecimateStep" name="Decimation"
        description="Lowers the sampling rate by averaging samples, so that the pulse does not ring."/>
    <pipeline id="aaratep" file="pipelines/aaratep.yaml" name="AARATEP"
        description="SOUND and ICA as in Cline et al. 2021, with TESA's rules in place of ICLabel."/>
    <pipeline id="tesa" file="pipelines/tesa.yaml" name="TESA"
        description="Two rounds of ICA with TESA's rules, unattended."/>
  </extension>
</plugin>
