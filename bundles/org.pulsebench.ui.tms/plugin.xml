<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.eclipse.ui.perspectives">
    <perspective id="org.pulsebench.ui.tms.tep" name="TEP" class="org.pulsebench.ui.tms.TepPerspective"
        icon="platform:/plugin/org.pulsebench.ui/icons/result.svg"/>
    <perspective id="org.pulsebench.ui.tms.compare" name="Compare" class="org.pulsebench.ui.tms.ComparePerspective"
        icon="platform:/plugin/org.pulsebench.ui/icons/compare.svg"/>
    <perspective id="org.pulsebench.ui.tms.study" name="Study" class="org.pulsebench.ui.tms.StudyPerspective"
        icon="platform:/plugin/org.pulsebench.ui/icons/study.svg"/>
    <perspective id="org.pulsebench.ui.tms.review" name="Review" class="org.pulsebench.ui.tms.ReviewPerspective"
        icon="platform:/plugin/org.pulsebench.ui/icons/review.svg"/>
    <perspective id="org.pulsebench.ui.tms.contrast" name="Contrast" class="org.pulsebench.ui.tms.ContrastPerspective"
        icon="platform:/plugin/org.pulsebench.ui/icons/swap.svg"/>
  </extension>
  <extension point="org.eclipse.ui.commands">
    <command id="org.pulsebench.ui.tms.nextDoubtful" name="Review the next doubtful recording"
        defaultHandler="org.pulsebench.ui.tms.QualityView$Next"/>
  </extension>
  <extension point="org.eclipse.ui.bindings">
    <key commandId="org.pulsebench.ui.tms.nextDoubtful" sequence="F8" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
  </extension>
  <extension point="org.eclipse.ui.views">
    <view id="org.pulsebench.ui.tms.butterfly" name="Butterfly" class="org.pulsebench.ui.view.PanelView:tep/butterfly"
        icon="platform:/plugin/org.pulsebench.ui/icons/result.svg"/>
    <view id="org.pulsebench.ui.tms.layout" name="Scalp layout" class="org.pulsebench.ui.view.PanelView:tep/layout"
        icon="platform:/plugin/org.pulsebench.ui/icons/head.svg"/>
    <view id="org.pulsebench.ui.tms.gmfa" name="GMFA" class="org.pulsebench.ui.view.PanelView:tep/gmfa"
        icon="platform:/plugin/org.pulsebench.ui/icons/result.svg"/>
    <view id="org.pulsebench.ui.tms.map" name="Scalp map" class="org.pulsebench.ui.view.PanelView:tep/map"
        icon="platform:/plugin/org.pulsebench.ui/icons/head.svg"/>
    <view id="org.pulsebench.ui.tms.fit" name="Fit and residual" class="org.pulsebench.ui.view.PanelView:tep/fit"
        icon="platform:/plugin/org.pulsebench.ui/icons/compare.svg"/>
    <view id="org.pulsebench.ui.tms.convergence" name="Convergence" class="org.pulsebench.ui.view.PanelView:stability/convergence"
        icon="platform:/plugin/org.pulsebench.ui/icons/result.svg"/>
    <view id="org.pulsebench.ui.tms.peaks" name="Peaks" class="org.pulsebench.ui.view.ResultTableView:tep/peaks"
        icon="platform:/plugin/org.pulsebench.ui/icons/table.svg"/>
    <view id="org.pulsebench.ui.tms.trials" name="Trials" class="org.pulsebench.ui.tms.TrialsView"
        icon="platform:/plugin/org.pulsebench.ui/icons/table.svg"/>
    <view id="org.pulsebench.ui.tms.trialImage" name="Trial image" class="org.pulsebench.ui.tms.TrialImageView"
        icon="platform:/plugin/org.pulsebench.ui/icons/table.svg"/>
    <view id="org.pulsebench.ui.tms.components" name="Components" class="org.pulsebench.ui.tms.ComponentsView"
        icon="platform:/plugin/org.pulsebench.ui/icons/head.svg"/>
    <view id="org.pulsebench.ui.tms.overlay" name="Overlay" class="org.pulsebench.ui.tms.OverlayView"
        icon="platform:/plugin/org.pulsebench.ui/icons/compare.svg"/>
    <view id="org.pulsebench.ui.tms.timeFrequency" name="Time-frequency" class="org.pulsebench.ui.view.PanelView:tep/time-frequency/measures"
        icon="platform:/plugin/org.pulsebench.ui/icons/spectrum.svg"/>
    <view id="org.pulsebench.ui.tms.contrastForm" name="Contrast" class="org.pulsebench.ui.view.JobView:contrast"
        icon="platform:/plugin/org.pulsebench.ui/icons/swap.svg"/>
    <view id="org.pulsebench.ui.tms.difference" name="Difference" class="org.pulsebench.ui.view.PanelView:contrast/difference"
        icon="platform:/plugin/org.pulsebench.ui/icons/result.svg"/>
    <view id="org.pulsebench.ui.tms.clusters" name="Clusters" class="org.pulsebench.ui.view.ResultTableView:contrast/clusters"
        icon="platform:/plugin/org.pulsebench.ui/icons/table.svg"/>
    <view id="org.pulsebench.ui.tms.removers" name="Removers" class="org.pulsebench.ui.tms.RemoversView:compare/removers"
        icon="platform:/plugin/org.pulsebench.ui/icons/compare.svg"/>
    <view id="org.pulsebench.ui.tms.methods" name="Side by side" class="org.pulsebench.ui.view.PanelView:compare/methods"
        icon="platform:/plugin/org.pulsebench.ui/icons/compare.svg"/>
    <view id="org.pulsebench.ui.tms.channel" name="One channel" class="org.pulsebench.ui.view.PanelView:compare/channel"
        icon="platform:/plugin/org.pulsebench.ui/icons/result.svg"/>
    <view id="org.pulsebench.ui.tms.tradeOff" name="Trade-off" class="org.pulsebench.ui.view.PanelView:compare/tradeOff"
        icon="platform:/plugin/org.pulsebench.ui/icons/result.svg"/>
    <view id="org.pulsebench.ui.tms.scores" name="Scores" class="org.pulsebench.ui.view.ResultTableView:compare/scores"
        icon="platform:/plugin/org.pulsebench.ui/icons/table.svg"/>
    <view id="org.pulsebench.ui.tms.study" name="Study" class="org.pulsebench.ui.view.JobView:study"
        icon="platform:/plugin/org.pulsebench.ui/icons/study.svg"/>
    <view id="org.pulsebench.ui.tms.averages" name="Grand averages" class="org.pulsebench.ui.view.PanelView:study/averages"
        icon="platform:/plugin/org.pulsebench.ui/icons/result.svg"/>
    <view id="org.pulsebench.ui.tms.groupConvergence" name="Group convergence" class="org.pulsebench.ui.view.PanelView:study/convergence"
        icon="platform:/plugin/org.pulsebench.ui/icons/result.svg"/>
    <view id="org.pulsebench.ui.tms.quality" name="Quality" class="org.pulsebench.ui.tms.QualityView:study/quality"
        icon="platform:/plugin/org.pulsebench.ui/icons/table.svg"/>
    <view id="org.pulsebench.ui.tms.statistics" name="Statistics" class="org.pulsebench.ui.tms.StatisticsView:stats"
        icon="platform:/plugin/org.pulsebench.ui/icons/study.svg"/>
    <view id="org.pulsebench.ui.tms.effects" name="Effects" class="org.pulsebench.ui.view.PanelView:stats/effects"
        icon="platform:/plugin/org.pulsebench.ui/icons/study.svg"/>
    <view id="org.pulsebench.ui.tms.estimates" name="Estimates" class="org.pulsebench.ui.view.ResultTableView:stats/estimates"
        icon="platform:/plugin/org.pulsebench.ui/icons/table.svg"/>
  </extension>
</plugin>
