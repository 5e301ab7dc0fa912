<?xml version="1.0" encoding="UTF-8"?>
<?eclipse version="3.4"?>
<plugin>
  <extension-point id="formats" name="Formats" schema="schema/formats.exsd"/>
  <extension-point id="steps" name="Steps" schema="schema/steps.exsd"/>
  <extension-point id="decayModels" name="Decay models" schema="schema/decayModels.exsd"/>
  <extension-point id="mappers" name="Mappers" schema="schema/mappers.exsd"/>
  <extension-point id="devices" name="Devices" schema="schema/devices.exsd"/>
  <extension-point id="commands" name="Commands" schema="schema/commands.exsd"/>
  <extension-point id="jobSettings" name="Job settings" schema="schema/jobSettings.exsd"/>
  <extension-point id="scriptLanguages" name="Script languages" schema="schema/scriptLanguages.exsd"/>
</plugin>
