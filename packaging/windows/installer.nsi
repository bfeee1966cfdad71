; Installs Sinew for one user, with no need of an administrator. packaging/packager/windows.py defines the
; names in capitals.
Target amd64-unicode
ManifestDPIAware true
RequestExecutionLevel user
SetCompressor /SOLID lzma

!include MUI2.nsh
!include "${LISTS}"

!define UNINSTALL_KEY "Software\Microsoft\Windows\CurrentVersion\Uninstall\Sinew"
!define PATH_KEY "Software\Microsoft\Windows\CurrentVersion\App Paths\sinew.exe"
!define APPLICATION_KEY "Software\Classes\Applications\sinew.exe"
!define FILE_TYPE "Sinew.Model"

Name "Sinew"
OutFile "${OUTPUT}"
InstallDir "$LOCALAPPDATA\Programs\Sinew"
InstallDirRegKey HKCU "${UNINSTALL_KEY}" InstallLocation
BrandingText "Sinew ${VERSION}"
VIProductVersion "${VERSION}.0"
VIAddVersionKey ProductName "Sinew"
VIAddVersionKey FileDescription "Sinew's installer"
VIAddVersionKey FileVersion "${VERSION}"
VIAddVersionKey LegalCopyright "The Sinew authors, under the MIT licence"

!define MUI_ICON "${ICON}"
!define MUI_UNICON "${ICON}"
!define MUI_FINISHPAGE_RUN "$INSTDIR\sinew.exe"
!insertmacro MUI_PAGE_DIRECTORY
!insertmacro MUI_PAGE_INSTFILES
!insertmacro MUI_PAGE_FINISH
!insertmacro MUI_UNPAGE_CONFIRM
!insertmacro MUI_UNPAGE_INSTFILES
!insertmacro MUI_LANGUAGE English

; Sinew joins the "Open with" menu. The extension's own value, which names its default program, is left alone.
!macro OFFER EXTENSION
    WriteRegStr HKCU "Software\Classes\${EXTENSION}\OpenWithProgids" "${FILE_TYPE}" ""
    WriteRegStr HKCU "${APPLICATION_KEY}\SupportedTypes" "${EXTENSION}" ""
!macroend

!macro WITHDRAW EXTENSION
    DeleteRegValue HKCU "Software\Classes\${EXTENSION}\OpenWithProgids" "${FILE_TYPE}"
    DeleteRegKey /ifnosubkeys /ifnovalues HKCU "Software\Classes\${EXTENSION}\OpenWithProgids"
    DeleteRegKey /ifnosubkeys /ifnovalues HKCU "Software\Classes\${EXTENSION}"
!macroend

!macro TELL_EXPLORER
    System::Call "shell32::SHChangeNotify(i 0x08000000, i 0, p 0, p 0)" ; SHCNE_ASSOCCHANGED
!macroend

; A program that is running cannot be opened for writing.
!macro REQUIRE_CLOSED
    ${DoWhile} ${FileExists} "$INSTDIR\sinew.exe"
        ClearErrors
        FileOpen $0 "$INSTDIR\sinew.exe" a
        ${IfNot} ${Errors}
            FileClose $0
            ${Break}
        ${EndIf}
        MessageBox MB_RETRYCANCEL|MB_ICONEXCLAMATION "Sinew is running. Close it first." /SD IDCANCEL IDRETRY +2
        Abort "Sinew is running. Nothing was changed."
    ${Loop}
!macroend

Section
    !insertmacro REQUIRE_CLOSED
    ; An older version removes its own files, some of which this one may not have.
    ReadRegStr $0 HKCU "${UNINSTALL_KEY}" InstallLocation
    ${If} $0 == $INSTDIR
    ${AndIf} ${FileExists} "$INSTDIR\uninstall.exe"
        ExecWait '"$INSTDIR\uninstall.exe" /S _?=$INSTDIR'
    ${EndIf}

    SetOutPath "$INSTDIR"
    File /r "${FOLDER}/*"
    WriteUninstaller "$INSTDIR\uninstall.exe"
    CreateShortcut "$SMPROGRAMS\Sinew.lnk" "$INSTDIR\sinew.exe"

    WriteRegStr HKCU "${PATH_KEY}" "" "$INSTDIR\sinew.exe"
    WriteRegStr HKCU "${APPLICATION_KEY}" FriendlyAppName "Sinew"
    WriteRegStr HKCU "${APPLICATION_KEY}\shell\open\command" "" '"$INSTDIR\sinew.exe" "%1"'
    WriteRegStr HKCU "Software\Classes\${FILE_TYPE}" "" "3D character or animation"
    WriteRegStr HKCU "Software\Classes\${FILE_TYPE}\DefaultIcon" "" "$INSTDIR\sinew.exe,0"
    WriteRegStr HKCU "Software\Classes\${FILE_TYPE}\shell\open\command" "" '"$INSTDIR\sinew.exe" "%1"'
    !insertmacro FOR_EACH_EXTENSION OFFER
    !insertmacro TELL_EXPLORER

    WriteRegStr HKCU "${UNINSTALL_KEY}" DisplayName "Sinew"
    WriteRegStr HKCU "${UNINSTALL_KEY}" DisplayVersion "${VERSION}"
    WriteRegStr HKCU "${UNINSTALL_KEY}" DisplayIcon "$INSTDIR\sinew.exe"
    WriteRegStr HKCU "${UNINSTALL_KEY}" Publisher "The Sinew authors"
    WriteRegStr HKCU "${UNINSTALL_KEY}" InstallLocation "$INSTDIR"
    WriteRegStr HKCU "${UNINSTALL_KEY}" UninstallString '"$INSTDIR\uninstall.exe"'
    WriteRegStr HKCU "${UNINSTALL_KEY}" QuietUninstallString '"$INSTDIR\uninstall.exe" /S'
    WriteRegDWORD HKCU "${UNINSTALL_KEY}" EstimatedSize ${KILOBYTES}
    WriteRegDWORD HKCU "${UNINSTALL_KEY}" NoModify 1
    WriteRegDWORD HKCU "${UNINSTALL_KEY}" NoRepair 1
SectionEnd

; The settings in %APPDATA%\Sinew stay: they may hold a scene that was never saved.
Section Uninstall
    !insertmacro REQUIRE_CLOSED
    !insertmacro REMOVE_FILES
    Delete "$INSTDIR\uninstall.exe"
    RMDir "$INSTDIR"
    Delete "$SMPROGRAMS\Sinew.lnk"

    !insertmacro FOR_EACH_EXTENSION WITHDRAW
    DeleteRegKey HKCU "Software\Classes\${FILE_TYPE}"
    DeleteRegKey HKCU "${APPLICATION_KEY}"
    DeleteRegKey HKCU "${PATH_KEY}"
    DeleteRegKey HKCU "${UNINSTALL_KEY}"
    !insertmacro TELL_EXPLORER
SectionEnd
