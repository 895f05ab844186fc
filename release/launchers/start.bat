@echo off
rem A double click on this opens eojeol's page. Closing its window stops the server.
title eojeol
"%~dp0eojeol.exe" serve %* || pause
