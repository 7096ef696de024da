Attribute VB_Name = "rcxl_windows"
' Windows' Unicode calls. VBA's own Environ, Open and MsgBox turn each letter outside the system's code page into "?",
' which loses a user's folder as well as a Greek symbol.
Option Explicit
Option Private Module

#If Mac Then
#Else
    Private Declare PtrSafe Function GetEnvironmentVariableW Lib "kernel32" (ByVal variable As LongPtr, ByVal buffer As LongPtr, ByVal size As Long) As Long
    Private Declare PtrSafe Function CreateFileW Lib "kernel32" (ByVal fileName As LongPtr, ByVal rights As Long, ByVal sharing As Long, ByVal security As LongPtr, ByVal disposition As Long, ByVal flags As Long, ByVal model As LongPtr) As LongPtr
    Private Declare PtrSafe Function ReadFile Lib "kernel32" (ByVal handle As LongPtr, ByVal buffer As String, ByVal size As Long, ByRef sizeRead As Long, ByVal overlapped As LongPtr) As Long
    Private Declare PtrSafe Function CloseHandle Lib "kernel32" (ByVal handle As LongPtr) As Long
    Private Declare PtrSafe Function MessageBoxW Lib "user32" (ByVal owner As LongPtr, ByVal words As LongPtr, ByVal caption As LongPtr, ByVal style As Long) As Long
#End If

Private Const BUFFER_SIZE As Long = 8192
Private Const FILE_READ_DATA As Long = 1, FILE_SHARE_READ As Long = 1, OPEN_EXISTING As Long = 3

Private Function SettingsText() As String
#If Mac Then
#Else
    Dim variable As String, buffer As String, fileName As String
    Dim size As Long
    Dim handle As LongPtr

    variable = "USERPROFILE"
    buffer = String$(BUFFER_SIZE, vbNullChar)
    size = GetEnvironmentVariableW(StrPtr(variable), StrPtr(buffer), BUFFER_SIZE)
    fileName = Left$(buffer, size) & "\.rcxl\rcxl.conf"
    handle = CreateFileW(StrPtr(fileName), FILE_READ_DATA, FILE_SHARE_READ, 0, OPEN_EXISTING, 0, 0)
    If handle = -1 Then Exit Function

    ' The file is in the code page, as xlwings' DLL needs its paths. VBA decodes a String that is passed like this.
    buffer = String$(BUFFER_SIZE, vbNullChar)
    ReadFile handle, buffer, BUFFER_SIZE - 1, size, 0
    CloseHandle handle
    SettingsText = Left$(buffer, InStr(buffer, vbNullChar) - 1)
#End If
End Function

' A line of rcxl.conf is "KEY","value". No Windows path holds a quotation mark.
Public Sub RcxlReadSetting(ByVal wanted As String, ByRef found As String)
    Dim settingLine As Variant
    Dim fields() As String

    For Each settingLine In Split(SettingsText(), vbLf)
        fields = Split(settingLine, """")
        If UBound(fields) >= 4 Then
            If UCase$(fields(1)) = wanted Then found = fields(3)
        End If
    Next settingLine
    If found = "" Then
        Err.Raise vbObjectError + 515, "rcxl", "The setting " & wanted & " is missing. Run ""rcxl install excel""."
    End If
End Sub

Public Sub RcxlSay(ByVal words As String, ByVal icon As Long)
    Dim caption As String

    caption = "rcxl"
#If Mac Then
    MsgBox words, icon, caption
#Else
    MessageBoxW Application.Hwnd, StrPtr(words), StrPtr(caption), icon
#End If
End Sub
