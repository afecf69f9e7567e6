; A per-user installer. It is given VERSION, SOURCE (the application's folder) and OUTPUT.
Unicode true
Target amd64-unicode
Name "physiorun ${VERSION}"
OutFile "${OUTPUT}"
Icon physiorun.ico
UninstallIcon physiorun.ico
RequestExecutionLevel user
ManifestDPIAware true
InstallDir "$LOCALAPPDATA\Programs\physiorun"
AutoCloseWindow true
Page instfiles
UninstPage uninstConfirm
UninstPage instfiles

!define ENTRY "Software\Microsoft\Windows\CurrentVersion\Uninstall\physiorun"

; Only what we put there is named, so a study is safe wherever it was saved.
!macro RemoveProgram
  ; A program that is running cannot be opened for writing, and may be recording somebody.
  IfFileExists "$INSTDIR\runtime\bin\server\jvm.dll" 0 free
  ClearErrors
  FileOpen $0 "$INSTDIR\runtime\bin\server\jvm.dll" a
  FileClose $0
  IfErrors 0 free
    MessageBox MB_ICONSTOP "physiorun is running. Close it, and try again." /SD IDOK
    Abort
  free:
  Delete "$INSTDIR\physiorun.exe"
  Delete "$INSTDIR\Start physiorun.exe"
  Delete "$INSTDIR\physiorun.ico"
  Delete "$INSTDIR\app\*.jar"
  Delete "$INSTDIR\app\*.cfg"
  RMDir /r "$INSTDIR\app\notices"
  RMDir "$INSTDIR\app"
  RMDir /r "$INSTDIR\runtime"
!macroend

Section
  !insertmacro RemoveProgram
  SetOutPath "$INSTDIR"
  File /r "${SOURCE}/*"
  WriteUninstaller "$INSTDIR\Uninstall.exe"
  SetOutPath "$PROFILE"
  CreateShortcut "$SMPROGRAMS\physiorun.lnk" "$INSTDIR\Start physiorun.exe" "" "$INSTDIR\physiorun.ico"
  WriteRegStr HKCU "${ENTRY}" DisplayName physiorun
  WriteRegStr HKCU "${ENTRY}" DisplayVersion "${VERSION}"
  WriteRegStr HKCU "${ENTRY}" DisplayIcon "$INSTDIR\physiorun.ico"
  WriteRegStr HKCU "${ENTRY}" UninstallString '"$INSTDIR\Uninstall.exe"'
  WriteRegDWORD HKCU "${ENTRY}" NoModify 1
  WriteRegDWORD HKCU "${ENTRY}" NoRepair 1
  MessageBox MB_ICONINFORMATION "physiorun is installed. You will find it in the Start menu." /SD IDOK
SectionEnd

Section Uninstall
  !insertmacro RemoveProgram
  Delete "$SMPROGRAMS\physiorun.lnk"
  Delete "$INSTDIR\Uninstall.exe"
  RMDir "$INSTDIR"
  DeleteRegKey HKCU "${ENTRY}"
SectionEnd
