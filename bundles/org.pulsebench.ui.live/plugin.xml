<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.eclipse.ui.perspectives">
    <perspective id="org.pulsebench.ui.live.live" name="Live" class="org.pulsebench.ui.live.LivePerspective"
        icon="platform:/plugin/org.pulsebench.ui/icons/live.svg"/>
  </extension>
  <extension point="org.eclipse.ui.commands">
    <command id="org.pulsebench.ui.live.restart" name="Restart the average"
        defaultHandler="org.pulsebench.ui.live.RestartAverage"/>
  </extension>
  <extension point="org.eclipse.ui.bindings">
    <key commandId="org.pulsebench.ui.live.restart" sequence="F9" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
  </extension>
  <extension point="org.eclipse.ui.views">
    <view id="org.pulsebench.ui.live.setup" name="Setup" class="org.pulsebench.ui.view.JobView:record/remover"
        icon="platform:/plugin/org.pulsebench.ui/icons/live.svg"/>
    <view id="org.pulsebench.ui.live.scope" name="Scope" class="org.pulsebench.ui.live.ScopeView"
        icon="platform:/plugin/org.pulsebench.ui/icons/recording.svg"/>
    <view id="org.pulsebench.ui.live.response" name="Response so far" class="org.pulsebench.ui.view.PanelView:record/response"
        icon="platform:/plugin/org.pulsebench.ui/icons/result.svg"/>
    <view id="org.pulsebench.ui.live.map" name="Map so far" class="org.pulsebench.ui.view.PanelView:record/map"
        icon="platform:/plugin/org.pulsebench.ui/icons/head.svg"/>
    <view id="org.pulsebench.ui.live.status" name="Status" class="org.pulsebench.ui.view.PanelView:record/status"
        icon="platform:/plugin/org.pulsebench.ui/icons/messages.svg"/>
  </extension>
</plugin>
