<?xml version="1.0" encoding="UTF-8" standalone="yes"?>
<customUI xmlns="http://schemas.microsoft.com/office/2006/01/customui">
  <ribbon>
    <tabs>
      <tab id="xlcalcTab" label="xlcalc">
        <group id="xlcalcStart" label="Start">
          <menu id="xlcalcNew" label="New fiche" size="large" imageMso="FileNew">
            <button id="xlcalcNewCrankshaft" label="Crankshaft" tag="new_crankshaft" onAction="XlcalcRibbon"/>
            <button id="xlcalcNewRod" label="Connecting rod" tag="new_rod" onAction="XlcalcRibbon"/>
            <button id="xlcalcNewPin" label="Piston pin" tag="new_pin" onAction="XlcalcRibbon"/>
            <button id="xlcalcNewBalance" label="Balance" tag="new_balance" onAction="XlcalcRibbon"/>
            <button id="xlcalcNewBearing" label="Bearing" tag="new_bearing" onAction="XlcalcRibbon"/>
            <button id="xlcalcNewEngine" label="Whole engine" tag="new_engine" onAction="XlcalcRibbon"/>
            <button id="xlcalcNewTorsion" label="Torsional vibration and fatigue" tag="new_torsion" onAction="XlcalcRibbon"/>
            <button id="xlcalcNewSelfTest" label="Self-test workbook" tag="new_selftest" onAction="XlcalcRibbon"/>
          </menu>
          <button id="xlcalcImport" label="Import" size="large" imageMso="ImportTextFile" tag="import" onAction="XlcalcRibbon" screentip="Import a pressure trace, or a load table, into the open fiche"/>
        </group>
        <group id="xlcalcRun" label="Run">
          <button id="xlcalcCalculate" label="Calculate" size="large" imageMso="CalculateNow" tag="calculate" onAction="XlcalcRibbon" screentip="Verify the fiche, and save its results for computers without the add-in"/>
          <button id="xlcalcBearing" label="Run bearings" size="large" imageMso="MacroPlay" tag="bearing" onAction="XlcalcRibbon" screentip="Write each bearing's full cycle to the fiche"/>
          <button id="xlcalcSize" label="Size" size="large" imageMso="AutoSum" tag="size" onAction="XlcalcRibbon" screentip="Fill the blank cells of the engine fiche with sizes that pass"/>
          <button id="xlcalcStudy" label="Study" size="large" imageMso="WhatIfAnalysisMenu" tag="study" onAction="XlcalcRibbon" screentip="Run the study described among the fiche's inputs"/>
          <button id="xlcalcReport" label="Report" size="large" imageMso="FilePrintPreview" tag="report" onAction="XlcalcRibbon" screentip="Write a report beside the fiche, and open it"/>
          <button id="xlcalcExport" label="Export" size="large" imageMso="FileSaveAs" tag="export" onAction="XlcalcRibbon" screentip="Write a drawing and solids of the parts beside the fiche"/>
        </group>
        <group id="xlcalcHelp" label="Set-up">
          <button id="xlcalcSelfTest" label="Self-test" size="large" imageMso="AcceptInvitation" tag="selftest" onAction="XlcalcRibbon" screentip="Check the functions against known values"/>
        </group>
      </tab>
    </tabs>
  </ribbon>
</customUI>
