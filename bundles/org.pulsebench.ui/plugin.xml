<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension point="org.pulsebench.core.commands">
    <command id="workbench" class="org.pulsebench.ui.app.WorkbenchCommand" name="Workbench"
        description="Opens the workbench, as pulsebench does without a command."/>
  </extension>
  <extension point="org.eclipse.e4.ui.css.swt.theme">
    <theme id="org.pulsebench.ui.theme" label="Pulsebench" basestylesheeturi="theme.css"/>
    <theme id="org.pulsebench.ui.theme.dark" label="Pulsebench, dark" basestylesheeturi="dark.css"/>
  </extension>
  <extension point="org.eclipse.ui.commands">
    <command id="org.pulsebench.ui.open" name="Open"/>
    <command id="org.pulsebench.ui.run" name="Run"/>
  </extension>
  <extension point="org.eclipse.ui.bindings">
    <key commandId="org.pulsebench.ui.open" sequence="M1+O" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
    <key commandId="org.pulsebench.ui.run" sequence="M1+R" schemeId="org.eclipse.ui.defaultAcceleratorConfiguration"/>
  </extension>
  <extension point="org.eclipse.ui.perspectives">
    <perspective id="org.pulsebench.ui.data" name="Data" class="org.pulsebench.ui.view.DataPerspective"
        icon="icons/recording.svg"/>
  </extension>
  <extension point="org.eclipse.ui.views">
    <view id="org.pulsebench.ui.welcome" name="Welcome" class="org.pulsebench.ui.view.WelcomeView"
        icon="icons/home.svg"/>
    <view id="org.pulsebench.ui.navigator" name="Navigator" class="org.pulsebench.ui.view.NavigatorView"
        icon="icons/open.svg"/>
    <view id="org.pulsebench.ui.pipeline" name="Pipeline" class="org.pulsebench.ui.view.PipelineView"
        icon="icons/pipeline.svg"/>
    <view id="org.pulsebench.ui.browser" name="Traces" class="org.pulsebench.ui.browser.BrowserView"
        icon="icons/recording.svg"/>
    <view id="org.pulsebench.ui.messages" name="Messages" class="org.pulsebench.ui.view.MessagesView"
        icon="icons/messages.svg"/>
    <view id="org.pulsebench.ui.table" name="Table" class="org.pulsebench.ui.view.TableView"
        icon="icons/table.svg"/>
  </extension>
</plugin>
