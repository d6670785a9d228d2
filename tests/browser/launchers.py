"""Starts the browsers that are installed. Nothing is downloaded."""

import os
import re
import shutil
import subprocess
from contextlib import ExitStack, contextmanager

from playwright.sync_api import Error
from selenium import webdriver
from selenium.common import WebDriverException

from benchmarks.servers import BROWSERS
from tests.programs import required_program, summary, unavailable

HAS_WEBGL = "document.createElement('canvas').getContext('webgl') !== null"
_HAS_FONTS = "document.createElement('canvas').getContext('2d').measureText('f').width > 0"

# Without a graphics card, the plain compositor is the quicker.
_CHROMIUM_FLAGS = ["--disable-gpu-compositing"]

_FIREFOX_PREFERENCES = {
    "webgl.force-enabled": True,  # also in software
    # No background requests. geckodriver itself turns off updates, telemetry and safe browsing.
    "network.dns.disabled": True,  # the tests' server has a numeric address
    "network.trr.mode": 5,
    "network.captive-portal-service.enabled": False,
    "network.connectivity-service.enabled": False,
    "dom.push.connection.enabled": False,
    "media.gmp-manager.updateEnabled": False,
    "browser.region.network.url": "",
    "services.settings.server": "data:,#remote-settings-dummy/v1",
}
_FIREFOX_VARIABLES = {"MOZ_REMOTE_SETTINGS_DEVTOOLS": "1", "MOZ_CRASHREPORTER_DISABLE": "1"}


def started_chromium(chromium):
    """The first that works of Playwright's own, an installed Chrome or Edge, and those on the PATH."""
    channels = [{"channel": channel} for channel in (None, "chrome", "msedge")]
    paths = [{"executable_path": path} for path in filter(None, map(shutil.which, BROWSERS))]
    faults = []
    for choice in channels + paths:
        with ExitStack() as unless_sound:
            try:
                browser = unless_sound.enter_context(chromium.launch(args=_CHROMIUM_FLAGS, **choice))
                with browser.new_page() as page:
                    assert page.evaluate(HAS_WEBGL), "it has no WebGL"
                    assert page.evaluate(_HAS_FONTS), "it has no fonts"
            except (Error, AssertionError) as error:
                if not any(words in str(error) for words in ("doesn't exist at", "is not found at")):
                    said = re.search(r"\[err\] (.+)", str(error))  # Chromium's own words, within a long log
                    faults.append(said[1] if said else summary(error))
            else:
                unless_sound.pop_all()
                return browser
    return unavailable(
        f"needs Chromium, which failed a trial: {faults[0]}" if faults else "Chromium is not installed"
    )


@contextmanager
def _virtual_display():
    """The variables that put a program on a new X display; none where Xvfb is missing or does not start."""
    if not shutil.which("Xvfb"):
        yield {}
        return
    command = "Xvfb", "-displayfd", "1", "-nolisten", "tcp", "-screen", "0", "1400x1000x24"
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as server:
        try:
            number = server.stdout.readline().strip()
            yield {"DISPLAY": f":{number}", "MOZ_ENABLE_WAYLAND": "0", "GDK_BACKEND": "x11"} if number else {}
        finally:
            server.terminate()


@contextmanager
def started_firefox():
    """On Linux, Firefox has WebGL only on a display, so it is headless only where there is no Xvfb."""
    geckodriver = required_program("geckodriver")
    # Given the driver's path, Selenium never runs its manager, which downloads and reports. These make sure.
    os.environ.update(SE_OFFLINE="true", SE_AVOID_STATS="true")
    options = webdriver.FirefoxOptions()
    options.enable_bidi = True  # to hear of a page's errors
    if esr := shutil.which("firefox-esr"):  # geckodriver finds the others itself
        options.binary_location = esr
    for name, value in _FIREFOX_PREFERENCES.items():
        options.set_preference(name, value)
    with _virtual_display() as display, ExitStack() as stack:
        if not display:
            options.add_argument("-headless")
        service = webdriver.FirefoxService(geckodriver, env=os.environ | _FIREFOX_VARIABLES | display)
        try:
            driver = stack.enter_context(webdriver.Firefox(options, service))
            driver.set_window_size(1366, 900)
        except (WebDriverException, OSError) as error:
            unavailable(f"needs Firefox, which failed a trial: {summary(error)}")
        yield driver
