<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.eclipse.ui.perspectives">
    <perspective id="org.pulsebench.ui.ssep.mapping" name="Mapping" class="org.pulsebench.ui.ssep.MappingPerspective"
        icon="platform:/plugin/org.pulsebench.ui/icons/head.svg"/>
  </extension>
  <extension point="org.eclipse.ui.views">
    <view id="org.pulsebench.ui.ssep.inputs" name="Hands" class="org.pulsebench.ui.view.JobView:ssep/mapper"
        icon="platform:/plugin/org.pulsebench.ui/icons/recording.svg"/>
    <view id="org.pulsebench.ui.ssep.mappers" name="Mappers" class="org.pulsebench.ui.view.MethodsView:ssep/mapper"
        icon="platform:/plugin/org.pulsebench.ui/icons/compare.svg"/>
    <view id="org.pulsebench.ui.ssep.maps" name="Maps" class="org.pulsebench.ui.view.PanelView:ssep/maps"
        icon="platform:/plugin/org.pulsebench.ui/icons/head.svg"/>
    <view id="org.pulsebench.ui.ssep.cortex" name="Cortex" class="org.pulsebench.ui.view.PanelView:ssep/cortex"
        icon="platform:/plugin/org.pulsebench.ui/icons/head.svg"/>
    <view id="org.pulsebench.ui.ssep.traces" name="Electrode" class="org.pulsebench.ui.view.PanelView:ssep/traces"
        icon="platform:/plugin/org.pulsebench.ui/icons/result.svg"/>
    <view id="org.pulsebench.ui.ssep.channels" name="Labels" class="org.pulsebench.ui.view.ResultTableView:ssep/channels"
        icon="platform:/plugin/org.pulsebench.ui/icons/table.svg"/>
  </extension>
</plugin>
