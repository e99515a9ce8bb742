"""Save the drawing on one of datamod's pages as a PNG: python screenshot.py PAGE.html PICTURE.png"""

import shutil
import sys
from pathlib import Path

from playwright.sync_api import sync_playwright

source, target = sys.argv[1:]
with sync_playwright() as playwright:
    browser = playwright.chromium.launch(
        executable_path=shutil.which("chromium"), args=["--disable-background-networking"]
    )
    page = browser.new_page(offline=True, viewport={"width": 1200, "height": 900}, device_scale_factor=1.5)
    page.goto(Path(source).resolve().as_uri())
    page.wait_for_selector("#picture[data-drawn]")
    page.locator("#drawing").screenshot(path=target)
