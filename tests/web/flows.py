"""Every page and flow, in the sample site: flows.py BUILD [AXE.JS]. Each flow starts signed out."""

import re
import sys
import tempfile
import traceback

from browser import Browser, link_in, take_mail
from sample import PASSWORD, Site, letter

ADDRESS = "The address that gets the list's mail"
HOSTILE = '<script>alert(1)</script>"><img src=x onerror=alert(1)>{{token}}'


def sign_in(b, address, secret=PASSWORD):
    b.open('signin')
    b.type(ADDRESS, address)
    b.type('Password', secret)
    b.press('Sign in')


def sign_in_by_link(b, site, address):
    b.type(ADDRESS, address)
    b.press('Mail me a link')
    b.open(link_in(take_mail(site, address, 'Sign in')))
    b.press('Sign in')


def confirm(b, site, address):
    b.open(link_in(take_mail(site, address, 'confirm')))
    b.press('Yes, I confirm')


def row(site, address):
    return ''.join(line for line in site.run('ll-list', '--long', site.garden).splitlines() if address in line)


def flow_scripts_are_as_this_pass_wants_them(b, site):
    b.driver.get('data:text/html,<title>off</title><script>document.title="on"</script>')
    assert b.driver.title == ('on' if b.axe else 'off')


def flow_joining_and_leaving(b, site):
    b.open(site.url)
    b.press('Garden club')
    b.type('Your mail address', 'nia@example.com')
    b.type('Your name', 'Nia Ñ')
    b.press('Join the list')
    b.sees('Look in your mailbox')
    confirm(b, site, 'nia@example.com')
    b.sees('You are subscribed')
    assert 'Nia Ñ' in row(site, 'nia@')
    b.press('To the list')
    b.unfold('Leave the list')
    b.type(ADDRESS, 'nia@example.com')
    b.press('Leave the list')
    confirm(b, site, 'nia@example.com')
    b.sees('You are unsubscribed')
    assert not row(site, 'nia@')


def flow_leaving_by_the_link_in_a_post(b, site):
    site.deliver(letter('bob@example.com', 'Frost tonight', 'Cover the beans.'))
    b.open(re.search('<(http.*?)>', take_mail(site, 'jon@example.com', 'Frost')['List-Unsubscribe'])[1])
    assert row(site, 'jon@')
    b.press('Leave the list')
    assert not row(site, 'jon@')


def flow_a_member_serves_himself(b, site):
    b.open('me')
    sign_in_by_link(b, site, 'bob@example.com')
    b.type('Name', 'Robert')
    b.field('digests').click()
    b.field('Take a pause').click()
    b.press('Save')
    b.sees('you get digests', 'your pause has begun')
    assert row(site, 'bob@') == 'bob@example.com\tND\tRobert'
    b.unfold('Other addresses')
    b.type('Another address', 'work@example.com')
    b.press('Add')
    confirm(b, site, 'work@example.com')
    b.go('Your subscription')
    b.press('Remove')
    b.sees('work@example.com no longer counts')
    b.unfold('Your data')
    b.press('Mail me my data')
    take_mail(site, 'bob@example.com', 'data')
    b.unfold('Change the address')
    b.type('The new address', 'rob@example.com')
    b.press('Change the address')
    confirm(b, site, 'rob@example.com')
    b.go('Sign in')
    sign_in_by_link(b, site, 'rob@example.com')
    b.go('Garden club')
    b.sees('You are a member')
    b.go('Your subscription')
    b.unfold('Leave the list')
    b.press('Unsubscribe me now')
    assert not row(site, 'rob@') and not row(site, 'bob@')


def flow_a_member_is_forgotten(b, site):
    b.open('me')
    sign_in_by_link(b, site, 'kiri@example.com')
    b.unfold('Your data')
    b.press('Erase my data')
    confirm(b, site, 'kiri@example.com')
    assert not row(site, 'kiri@')


def flow_the_archive(b, site):
    b.open('')
    b.go('Archive')
    b.press('Work day on Saturday')
    b.sees('Leek and potato')
    assert b.text().count('bring a saw') == 1
    b.unfold('Hello all')
    assert b.text().count('bring a saw') == 2
    assert b.find('//a[.="Reply to the list"]').get_attribute('href').startswith('mailto:garden@example.com?')
    b.press('All threads')
    b.type('Search the archive', 'kurbiskerne')
    b.press('Search')
    b.sees('Saatguttausch', 'Kürbiskerne')
    b.type('Search the archive', 'zeppelin')
    b.press('Search')
    b.sees('Nothing was found')
    b.press('By month')
    b.press('', '(//main//span)[last() - 1]')
    b.sees('Welcome to the new list')
    b.open('archive/?q=timer')
    b.press('[PATCH]')
    assert 'mono' in b.find('//ins').value_of_css_property('font-family').lower()
    b.open('archive/?q=minutes')
    b.press('Minutes')
    b.misses('carol@example.com')
    assert 'compost' in b.download('minutes.txt', 'minutes.txt')
    b.press('Download as mbox')
    b.sees('This page is for members')
    sign_in(b, 'carol@example.com')
    b.open('archive/months')
    assert 'From: Greta' in b.download('whole archive', 'all.mbox')
    b.open('archive/999')
    b.sees('Not found')


def flow_moderating(b, site):
    site.deliver(letter('junk@example.com', 'Cheap hoses', 'Buy.'))
    site.deliver(letter('more@example.com', 'Cheaper hoses', 'Buy.'))
    site.deliver(letter('pat@example.com', 'Lost cat', 'Grey, shy.'))
    sign_in(b, 'carol@example.com')
    b.go('Queue')
    b.sees('a dozen too many')
    b.press('Is there a free plot')
    b.type('a reason', 'Please ask the board.')
    b.press('Reject')
    assert 'ask the board' in take_mail(site, 'mo@example.com').get_content()
    for subject in 'Spare tomato', 'Lost cat':
        b.find(f'//li[contains(., "{subject}")]/input').click()
    b.press('Approve')
    take_mail(site, 'elif@example.com', 'Spare tomato')
    take_mail(site, 'elif@example.com', 'Lost cat')
    b.unfold('Only junk left')
    b.press('Discard all')
    b.sees('dropped: 2', 'Nothing is waiting')
    b.open('members')
    b.sees('not an administrator')


def flow_passwords(b, site):
    sign_in(b, 'carol@example.com', 'wrong')
    b.sees('is wrong')
    sign_in(b, 'carol@example.com')
    b.unfold('Password')
    b.type('A new password', 'staple hedge trowel')
    b.type('The same again', 'staple hedge trowel')
    b.press('Change the password')
    b.sees('has been changed')
    b.go('Sign out')
    b.misses('carol@')
    sign_in(b, 'carol@example.com', 'staple hedge trowel')
    b.sees('Signed in as carol@example.com')


def flow_members(b, site):
    sign_in(b, 'ada@example.com')
    b.go('Members')
    b.unfold('Add members')
    b.type('Addresses', 'Oz <oz@example.com>\nnonsense')
    with open(f'{site.work}/people.csv', 'w', encoding='utf-16') as file:
        file.write('name,email\n' + ''.join(f'Zoë {i},z{i}@example.com\n' for i in range(150)))
    b.field('Or a file').send_keys(file.name)
    b.field('welcome').click()
    b.press('Add')
    b.sees('Added: 151', 'nonsense')
    b.press('Next')
    b.sees('Zoë 149')
    assert 'oz@example.com' in b.download('CSV', 'members.csv')
    b.type('Part of an address or a name', 'z14')
    b.press('Search')
    b.sees('Found: 11')
    b.field('z140@example.com').click()
    b.press('Unsubscribe those')
    assert not row(site, 'z140@')
    b.press('Undo this')
    b.sees('This would be done')
    assert not row(site, 'z140@')
    b.press('Undo it')
    assert row(site, 'z140@')
    b.go('Members')
    b.press('oz@')
    b.field('Is a moderator').click()
    b.press('Save')
    assert row(site, 'oz@') == 'oz@example.com\tO\tOz'
    b.unfold('Proof of who')
    b.choose('Give or renew', 'one-time')
    b.press('Send it')
    b.sees('is stronger than')
    b.unfold('Proof of who')
    b.press('Send it')
    assert 'password' in take_mail(site, 'oz@example.com').get_content()
    sheet = site.run('ll-credential', site.garden, 'oz@example.com', 'skey')
    b.go('Sign out')
    sign_in(b, 'oz@example.com', re.search(r'99 +([A-Z ]+)', sheet)[1])
    b.sees('next one-time password is number 98')
    b.press('Go on')
    b.sees('Signed in as oz@example.com')


def flow_settings_rules_texts_and_the_log(b, site):
    sign_in(b, 'ada@example.com')
    b.go('Settings')
    b.type('post.subjectprefix', '[garden]')
    b.type('post.maxsize', 'huge')
    b.choose('post.nonmember', 'reject')
    b.press('Save')
    b.sees('Not a valid size')
    assert site.run('ll-conf', site.garden, 'prefix|nonmember').split() == \
        'post.nonmember = reject post.subjectprefix = [garden]'.split()
    b.go('Rules')
    b.type('For mail from', 'Subject: /hoses/')
    b.choose('What happens', 'discard')
    b.press('Add')
    b.press('Remove @spam')
    assert site.run('ll-rule', site.garden).split() == ['discard', 'Subject:', '/hoses/']
    b.go('Texts')
    b.press('goodbye')
    b.press('Save')
    b.sees('nothing changed')
    b.type('Text', 'Subject: Bye\n\n  Farewell, {address}.')
    b.press('Save')
    with open(f'{site.garden}/text/goodbye', newline='') as file:
        assert file.read() == 'Subject: Bye\n\n  Farewell, {address}.\n'
    b.press('Use the installed')
    b.go('Log')
    b.sees('settext goodbye', 'Members:')
    b.press('Undo')
    b.press('Undo it')
    b.sees('Changes taken back: 1')
    b.open('archive/?q=slugs')
    b.press('Slugs')
    b.unfold('Remove')
    b.press('Take it out')
    b.sees('Taken out of the archive')


def flow_hostile_text_stays_text(b, site):
    site.run('ll-conf', site.garden, f'list.name={HOSTILE}', f'local.description={HOSTILE}', 'post.nonmember=hold',
             'post.subjectprefix=')
    for author in 'greta', 'stranger':
        mail = letter(f'"<b>{author}</b>" <{author}@example.com>', HOSTILE, HOSTILE)
        mail.add_attachment(HOSTILE, subtype='html', filename='<img src=x>.html')
        site.deliver(mail)
    sign_in(b, 'ada@example.com')
    for page in site.url, '', 'log', 'archive/?q=alert', 'archive/', 'queue':
        b.open(page)
        b.sees(HOSTILE)
        if page in ('archive/', 'queue'):
            b.press('<script>')
            b.sees('<b>', '<img src=x>.html')
    assert b.download('.html', '*.html').strip() == HOSTILE


def flow_in_german(b, site):
    chor = f'{site.url}example.com/chor/'
    b.open(chor)
    b.type('Ihre Mailadresse', 'uli@example.com')
    b.press('Der Liste beitreten')
    b.open(link_in(take_mail(site, 'uli@example.com')))
    b.press('Ja, ich')
    b.sees('Nun entscheidet die Moderation')
    b.open(f'{chor}queue')
    b.type('Die Adresse', 'ada@example.com')
    b.type('Passwort', PASSWORD)
    b.press('Einloggen')
    b.press('Möchte beitreten')
    b.press('Freigeben')
    take_mail(site, 'uli@example.com', 'Willkommen')
    for words in 'Mitglieder', 'Einstellungen', 'Regeln', 'Texte', 'Protokoll', 'Archiv', 'Ihr Abonnement':
        b.go(words)
        assert b.find('//h1').text == words


def main():
    axe = None
    if len(sys.argv) > 2:
        with open(sys.argv[2]) as file:
            axe = file.read()
    with tempfile.TemporaryDirectory() as work:
        site = Site(sys.argv[1], work)
        site.fill()
        with site.served():
            b = Browser(site, axe)
            with b.driver:
                for name, flow in [item for item in globals().items() if item[0].startswith('flow_')]:
                    b.driver.execute_cdp_cmd('Network.clearBrowserCookies', {})
                    b.look()
                    try:
                        flow(b, site)
                        verdict = 'ok     '
                    except Exception:
                        traceback.print_exc(file=sys.stdout)
                        verdict = 'FAILED '
                    print(verdict, 'axe-core:' if axe else 'no scripts:', name[5:], flush=True)


main()
