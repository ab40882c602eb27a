"""Credentials, TLS and the other settings for the broker."""

import subprocess
import tempfile
from pathlib import Path

import client
from brokers import Broker
from client import SMALL
from harness import PATIENCE, Process, Server

SECRET = "s3cr3t-Zq8vK"


class BrokerAccess(client.JobTest):
    def assert_works(self, *flags, env=None):
        with Server(*flags, env=env) as server, client.worker(*flags, env=env) as worker:
            self.assert_small_answer(server, self.submit(server, SMALL))
            self.assertNotIn(SECRET, server.log() + worker.log())

    def assert_refused(self, complaint, *flags):
        process = Process("worker", *flags)
        self.addCleanup(process.close)
        self.assertEqual(process.process.wait(PATIENCE), 1)
        self.assertRegex(process.log(), complaint)
        self.assertNotIn(SECRET, process.log())

    def certificate(self, address):
        """A self-signed certificate and its key."""
        directory = Path(self.enterContext(tempfile.TemporaryDirectory()))
        files = directory / "cert.pem", directory / "key.pem"
        command = "openssl req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 1"
        names = "-subj", f"/CN={address}", "-addext", f"subjectAltName=IP:{address}"
        outputs = "-out", files[0], "-keyout", files[1]
        subprocess.run([*command.split(), *names, *outputs], check=True, capture_output=True)
        return files

    def test_a_password(self):
        url = self.enterContext(Broker(f'authorization {{ user: u, password: "{SECRET}" }}')).url
        self.assert_works(
            "--queue", url, "--queue-user", "u", env={"TRUNCRES_QUEUE_PASSWORD": SECRET}
        )
        self.assert_works("--queue", url.replace("//", f"//u:{SECRET}@"))
        self.assert_refused("(?i)authorization", "--queue", url.replace("//", f"//v:{SECRET}@"))
        self.assert_refused("cannot connect", "--queue", f"nats://u:{SECRET}@127.0.0.1:port")

    def test_a_token(self):
        url = self.enterContext(Broker(f'authorization {{ token: "{SECRET}" }}')).url
        self.assert_works("--queue", url, "--queue-token", SECRET)
        self.assert_refused("(?i)authorization", "--queue", url, "--queue-token", SECRET + "?")

    def test_tls_with_certificates_on_both_sides(self):
        cert, key = self.certificate("127.0.0.1")
        tls = f'tls {{ cert_file: "{cert}", key_file: "{key}", ca_file: "{cert}", verify: true }}'
        queue = "--queue", self.enterContext(Broker(tls)).url
        identity = "--queue-cert", cert, "--queue-key", key
        self.assert_works(*queue, *identity, "--queue-ca", cert)
        stranger, _ = self.certificate("127.0.0.1")
        self.assert_refused("cannot connect", *queue, *identity, "--queue-ca", stranger)

    def test_a_certificate_for_another_address_is_refused(self):
        cert, key = self.certificate("127.0.0.2")
        broker = self.enterContext(Broker(f'tls {{ cert_file: "{cert}", key_file: "{key}" }}'))
        self.assert_refused("cannot connect", "--queue", broker.url, "--queue-ca", cert)

    def test_the_ack_wait_changes_only_when_it_is_given(self):
        broker = self.enterContext(Broker())
        for flags, seconds in ((), 10), (("--queue-ack-wait", 3), 3), ((), 3):
            with Server("--queue", broker.url, *flags):
                self.assertEqual(broker.consumer()["config"]["ack_wait"], seconds * 10**9)

    def test_settings_that_cannot_work_are_named(self):
        url = self.enterContext(Broker()).url
        self.assert_refused("needs --queue")
        self.assert_refused("nats://", "--queue", url.replace("nats://", f"redis://:{SECRET}@"))
        self.assert_refused("(?i)secure", "--queue", url.replace("nats:", "tls:"))
        self.assert_refused("--queue-replicas", "--queue", url, "--queue-replicas", 3)
        self.assert_refused("--queue-ack-wait", "--queue", url, "--queue-ack-wait", 0.1)
        self.assert_refused("absent.pem", "--queue", url, "--queue-ca", "absent.pem")
        self.assert_refused("absent.creds", "--queue", url, "--queue-credentials", "absent.creds")
