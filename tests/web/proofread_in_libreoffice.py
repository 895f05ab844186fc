"""Run by the Python that has UNO. Installs an extension in a running LibreOffice, which then proofreads."""

import json
import os
import sys
import time

import uno
import unohelper
from com.sun.star.beans import PropertyValue
from com.sun.star.connection import NoConnectException
from com.sun.star.lang import Locale
from com.sun.star.task import XInteractionApprove, XInteractionHandler
from com.sun.star.ucb import XCommandEnvironment


class Consent(unohelper.Base, XCommandEnvironment, XInteractionHandler):
    """The user who answers OK when asked whether to install the extension."""

    def getInteractionHandler(self):
        return self

    def getProgressHandler(self):
        return None

    def handle(self, request):
        approval = uno.getTypeByName(XInteractionApprove.__pyunointerface__)
        next(answer for answer in request.getContinuations() if answer.queryInterface(approval)).select()


pipe, extension, base_url, text = sys.argv[1:]
local = uno.getComponentContext()
resolver = local.ServiceManager.createInstance("com.sun.star.bridge.UnoUrlResolver")
for _ in range(240):
    try:
        services = resolver.resolve(f"uno:pipe,name={pipe};urp;StarOffice.ServiceManager")
        break
    except NoConnectException:
        time.sleep(0.5)

extensions = services.DefaultContext.getValueByName("/singletons/com.sun.star.deployment.ExtensionManager")
extensions.addExtension(extension, (), "user", extensions.createAbortChannel(), Consent())

keys = services.createInstance(
    "com.sun.star.configuration.ConfigurationProvider"
).createInstanceWithArguments(
    "com.sun.star.configuration.ConfigurationUpdateAccess",
    (PropertyValue("nodepath", 0, "/org.openoffice.Office.Linguistic/GrammarChecking/LanguageTool", 0),),
)
installed = {"url": keys.BaseURL, "enabled": keys.IsEnabled}
keys.BaseURL = base_url
keys.commitChanges()

checker = services.createInstance("org.openoffice.lingu.LanguageToolGrammarChecker")
korean = Locale("ko", "KR", "")
errors = checker.doProofreading("1", text, korean, 0, len(text.encode("utf-16-le")) // 2, ()).aErrors
found = [[error.nErrorStart, error.nErrorLength, error.aSuggestions[0]] for error in errors]
print(
    json.dumps({"installed": installed, "has korean": checker.hasLocale(korean), "found": found}), flush=True
)
# UNO's threads may still call the consent while Python shuts down, which crashes it.
os._exit(0)
