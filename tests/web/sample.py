"""A club's site, filled with made-up members and posts, and served by lighttpd on loopback."""

import contextlib
import email.message
import email.policy
import email.utils
import mailbox
import os
import shutil
import socket
import subprocess
import time

HERE = os.path.dirname(os.path.abspath(__file__))
PASSWORD = 'correct horse battery'
NAMES = 'Ada Bob Carol Dev Elif Femi Greta Hiro Ines Jon Kiri Luca'.split()

PATCH = '''The timer watered bed 4 twice. This should do it.

--- a/watering.conf
+++ b/watering.conf
@@ -3,4 +3,3 @@
 bed 3   06:00   10 min
-bed 4   06:10   10 min
-bed 4   06:20   10 min
+bed 4   06:10   15 min
 herbs   06:30    5 min
'''

# Days ago, the subject, and who says what. Each reply quotes the post before it.
THREADS = [
    (95, 'Welcome to the new list', [('Ada', 'We have moved in. The old posts follow next week.')]),
    (70, 'Slugs, again', [('Femi', 'They took all my lettuce in one night. What works for you?'),
                          ('Greta', 'A board on the ground, and a walk at dawn with a bucket.')]),
    (41, '[PATCH] watering: run bed 4 once', [('Hiro', PATCH), ('Ada', 'Applied, thank you.')]),
    (33, 'Saatguttausch im Frühjahr', [('Greta', 'Wer hat noch Kürbiskerne übrig? Grüße, Greta')]),
    (20, 'Minutes of the autumn meeting', [('Carol', 'The minutes are attached. Corrections to '
                                            'carol@example.com by Friday, please.')]),
    (12, 'A wheelbarrow with a flat tyre', [('Jon', 'It is behind the shed. Whose is it?'),
                                            ('Luca', 'Mine, sorry. I will bring a pump.')]),
    (6, 'Which apple for a north wall?', [
        ('Ines', 'The wall gets three hours of sun at best. Is there an apple that would not mind?'),
        ('Bob', 'A cooker would cope, but a sour cherry would be happier there.'),
        ('Ines', 'Cherry it is.')]),
    (3, 'Work day on Saturday: pruning the orchard', [
        ('Ada', 'Hello all,\n\nwe meet at ten by the gate. The old pears need the most care, so bring '
         'a saw if you have one. There will be soup at one.\n\nThe plan of the orchard is at '
         'https://example.com/orchard.'),
        ('Dev', 'I can bring two ladders, but I need a hand to get them off the roof of the car.'),
        ('Elif', 'I will be there early and can help. Shall I make the soup? Leek and potato, with '
         'our own leeks.'),
        ('Ada', 'Yes please, to both. That makes nine of us.')]),
]


def address(name):
    return f'{name.lower()}@example.com'


def letter(author, subject, text):
    mail = email.message.EmailMessage(email.policy.default.clone(max_line_length=998))
    mail['From'] = author
    mail['To'] = 'garden@example.com'
    mail['Subject'] = subject
    mail['Message-ID'] = email.utils.make_msgid(domain='example.com')
    mail.set_content(text)
    return mail


def old_posts():
    for days, subject, posts in THREADS:
        before = None
        for hours, (name, text) in enumerate(posts):
            if before:
                quote = ''.join(f'> {line}\n' for line in before[2].splitlines())
                text = f'{before[1]} wrote:\n{quote}\n{text}'
            mail = letter(f'{name} <{address(name)}>', f'Re: {subject}' if before else subject, text)
            mail['Date'] = email.utils.formatdate(time.time() - days * 86400 + hours * 9000)
            if before:
                mail['In-Reply-To'] = before[0]
            if 'attached' in text:
                mail.add_attachment('The compost heap stays.\n', filename='minutes.txt')
            before = mail['Message-ID'], name, posts[hours][1]
            yield mail


class Site:
    def __init__(self, build, work):
        self.bin, self.work = os.path.abspath(f'{build}/bin'), work
        self.dir, self.sent = f'{work}/site', f'{work}/sent'
        self.garden = f'{self.dir}/example.com/garden'
        with socket.create_server(('127.0.0.1', 0)) as probe:
            self.port = probe.getsockname()[1]
        self.url = f'http://localhost:{self.port}/'

    def run(self, program, *arguments, given=b''):
        """Nothing listens at that name server, so no query leaves the machine."""
        result = subprocess.run([f'{self.bin}/{program}', *arguments], input=given, capture_output=True,
                                env={**os.environ, 'LL_NAMESERVER': '127.0.0.1:9'})
        if result.returncode:
            raise RuntimeError(result.stderr.decode())
        return result.stdout.decode()

    def deliver(self, mail, to='garden@example.com'):
        self.run('ll-incoming', self.dir, 'sender@example.com', to, given=bytes(mail))

    def add_list(self, name, title, description, *settings):
        self.run('ll-init', self.dir, f'{title} <{name}@example.com>')
        self.run('ll-conf', f'{self.dir}/example.com/{name}', f'mail.transport=maildir:{self.sent}',
                 f'web.url={self.url}example.com/{name}/', f'local.description={description}',
                 'post.rewritefrom=never', *settings)

    def fill(self):
        self.run('ll-site', '--mta', 'postfix', self.dir, 'example.com')
        self.add_list('garden', 'Garden club', 'For all who dig, sow and weed on the allotments by '
                      'the river.', 'archive.access=public')
        self.add_list('board', 'The board', 'Money, keys and the lease.', 'subscribe.policy=closed')
        self.add_list('chor', 'Der Chor', 'Proben, Noten und Auftritte.', 'list.language=de',
                      'subscribe.policy=moderated')
        for name in 'garden', 'board', 'chor':
            place = f'{self.dir}/example.com/{name}'
            self.run('ll-subscribe', '--nowelcome', place, *(f'{n} <{address(n)}>' for n in NAMES))
            self.run('ll-subchange', '--admin', place, address('Ada'))
            self.run('ll-credential', place, address('Ada'), 'password', given=PASSWORD.encode())
        for option, name in ('moderator', 'Carol'), ('digest', 'Dev'), ('nomail', 'Kiri'), ('moderated', 'Luca'):
            self.run('ll-subchange', f'--{option}', self.garden, address(name))
        self.run('ll-credential', self.garden, address('Carol'), 'password', given=PASSWORD.encode())
        self.run('ll-rule', self.garden, 'ban', '@spam.example.com')

        with contextlib.closing(mailbox.mbox(f'{self.work}/old')) as old:
            for mail in old_posts():
                old.add(mail)
        self.run('ll-archive', '--import', self.garden, f'{self.work}/old')
        self.deliver(letter('Luca <luca@example.com>', 'Spare tomato plants',
                            'I have a dozen too many. They are by the water tap; help yourselves.'))
        self.deliver(letter('Mo <mo@example.com>', 'Is there a free plot?',
                            'We have just moved to the street behind the river. Is there a waiting list?'))
        self.forget_mail()

    def forget_mail(self):
        shutil.rmtree(self.sent, ignore_errors=True)

    @contextlib.contextmanager
    def served(self):
        """By the manual's recipe, but as whoever runs this."""
        recipe = subprocess.check_output([f'{HERE}/recipe', 'lighttpd', self.bin, self.dir, self.work], text=True)
        with open(f'{self.work}/lighttpd.conf', 'w') as file:
            file.writelines(line for line in recipe.splitlines(True)
                            if not line.startswith(('server.port', 'server.username', 'server.groupname')))
            file.write(f'server.bind = "127.0.0.1"\nserver.port = {self.port}\n'
                       'setenv.add-environment += ("LL_NAMESERVER" => "127.0.0.1:9")\n'
                       f'server.errorlog = "{self.work}/lighttpd.log"\n')
        program = shutil.which('lighttpd', path=os.environ['PATH'] + ':/usr/sbin:/usr/local/sbin')
        with subprocess.Popen([program, '-D', '-f', file.name]) as server:
            try:
                while server.poll() is None and not self.answers():
                    time.sleep(0.05)
                if server.poll() is not None:
                    raise SystemExit('lighttpd has not started')
                yield
            finally:
                server.terminate()

    def answers(self):
        with socket.socket() as probe:
            return not probe.connect_ex(('127.0.0.1', self.port))
