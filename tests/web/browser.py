"""Headless Chromium, used as a person would: by the words on the page."""

import email
import email.policy
import glob
import os
import re
import shutil
import time

from selenium import webdriver
from selenium.webdriver.chrome.service import Service
from selenium.webdriver.common.by import By


class Browser:
    def __init__(self, site, axe=None):
        """With the source of axe-core, scripts are on and each page is audited."""
        options = webdriver.ChromeOptions()
        options.binary_location = shutil.which('chromium')
        for flag in ('--headless=new', '--disable-gpu', '--disable-quic', '--no-first-run',
                     '--disable-background-networking', '--disable-component-update', '--disable-sync',
                     '--disable-dev-shm-usage', '--no-proxy-server', '--lang=en',
                     '--host-resolver-rules=MAP localhost 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
                     f'--user-data-dir={site.work}/profile'):
            options.add_argument(flag)
        if os.geteuid() == 0:
            options.add_argument('--no-sandbox')
        options.add_experimental_option('prefs', {
            'profile.managed_default_content_settings.javascript': 1 if axe else 2,
            'download.default_directory': f'{site.work}/downloads',
            'credentials_enable_service': False,
            'profile.password_manager_leak_detection': False})
        options.set_capability('goog:loggingPrefs', {'browser': 'SEVERE'})
        self.driver = webdriver.Chrome(service=Service(shutil.which('chromedriver')), options=options)
        self.site, self.axe, self.audited = site, axe, set()

    def look(self, width=900, height=900, scheme='light'):
        self.driver.execute_cdp_cmd('Emulation.setDeviceMetricsOverride', {
            'width': width, 'height': height, 'deviceScaleFactor': 1, 'mobile': False})
        self.driver.execute_cdp_cmd('Emulation.setEmulatedMedia', {
            'features': [{'name': 'prefers-color-scheme', 'value': scheme}]})

    def audit(self):
        """Unfolded, in light on a wide screen and in dark on a phone's. Pages of one shape count once."""
        tags = re.findall(r'<(\w+(?: class="[^"]*")?)', self.driver.page_source)
        shape = frozenset(tags), self.find('/html').get_attribute('lang')
        if shape in self.audited:
            return
        self.audited.add(shape)
        self.driver.execute_script(self.axe)
        self.driver.execute_script('window.folded = [...document.querySelectorAll("details:not([open])")];'
                                   'folded.forEach(one => one.open = true)')
        for width, scheme in (320, 'dark'), (900, 'light'):
            self.look(width, scheme=scheme)
            found = self.driver.execute_async_script(
                'axe.run().then(result => arguments[0](result.violations.map('
                'one => one.id + ": " + one.nodes[0].html + one.nodes[0].failureSummary)))')
            assert not found, f'{self.driver.current_url} in {scheme}: {found}'
            assert self.driver.execute_script('return document.documentElement.scrollWidth') <= width, \
                f'{self.driver.current_url} is wider than {width}'
        self.driver.execute_script('folded.forEach(one => one.open = false)')

    def arrived(self):
        refused = [line for line in self.driver.get_log('browser') if line['source'] == 'security']
        assert not refused, refused
        assert not self.driver.find_elements(By.XPATH, '//script|//img|//iframe|//*[@onerror]')
        if self.axe:
            self.audit()

    def find(self, path):
        shown = [one for one in self.driver.find_elements(By.XPATH, path) if one.is_displayed()]
        assert shown, f'no {path} in: {self.text()}'
        return shown[0]

    def open(self, page):
        self.driver.get(page if '://' in page else f'{self.site.url}example.com/garden/{page}')
        self.arrived()

    def press(self, words, within='//main'):
        """A link or a button that leads to another page."""
        old = self.driver.find_element(By.TAG_NAME, 'html').id
        self.find(f'{within}//*[self::a or self::button][starts-with(normalize-space(), "{words}")]').click()
        wait_for(lambda: [new for new in self.driver.find_elements(By.XPATH, '/html[.//main]') if new.id != old])
        self.arrived()

    def go(self, words):
        self.press(words, '/html/body/header')

    def unfold(self, words):
        self.find(f'//details[not(@open)]/summary[contains(., "{words}")]').click()

    def field(self, label):
        return self.find(f'//label[contains(., "{label}")]/*[self::input or self::textarea or self::select]'
                         f'|//input[@aria-label="{label}"]')

    def type(self, label, text):
        self.field(label).clear()
        self.field(label).send_keys(text)

    def choose(self, label, option):
        self.field(label).find_element(By.XPATH, f'option[starts-with(., "{option}")]').click()

    def text(self):
        return self.driver.find_element(By.TAG_NAME, 'body').text

    def sees(self, *pieces):
        text = self.text()
        for piece in pieces:
            assert piece in text, f'no "{piece}" in: {text}'

    def misses(self, piece):
        assert piece not in self.text(), f'"{piece}" in: {self.text()}'

    def download(self, words, name):
        self.find(f'//a[contains(., "{words}")]').click()
        with open(wait_for(lambda: [path for path in glob.glob(f'{self.site.work}/downloads/{name}')
                                    if os.path.getsize(path)])[0]) as file:
            return file.read()


def wait_for(condition):
    deadline = time.monotonic() + 30
    while not (result := condition()):
        assert time.monotonic() < deadline, 'waited in vain'
        time.sleep(0.03)
    return result


def take_mail(site, address, piece=''):
    """Waits for a mail to this address that has the piece in its subject."""
    def look():
        for path in glob.glob(f'{site.sent}/new/*'):
            with open(path, 'rb') as file:
                mail = email.message_from_binary_file(file, policy=email.policy.default)
            if mail['Delivered-To'] == address and piece in mail['Subject']:
                os.remove(path)
                return mail
    return wait_for(look)


def link_in(mail):
    return re.search(r'http://\S+', mail.get_body(('plain',)).get_content())[0]
