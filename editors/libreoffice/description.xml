<?xml version="1.0" encoding="UTF-8"?>
<description xmlns="http://openoffice.org/extensions/description/2006"
             xmlns:d="http://openoffice.org/extensions/description/2006"
             xmlns:lo="http://libreoffice.org/extensions/description/2011">
  <identifier value="eojeol.settings"/>
  <version value="@VERSION@"/>
  <display-name>
    <name lang="en">eojeol: Korean spelling and spacing (needs eojeol serve)</name>
    <name lang="ko">어절: 한국어 맞춤법·띄어쓰기 검사 (eojeol serve 필요)</name>
  </display-name>
  <dependencies>
    <lo:LibreOffice-minimal-version value="7.4" d:name="LibreOffice 7.4"/>
  </dependencies>
</description>
