"""API keys, and which web pages may submit work."""

import tempfile
from pathlib import Path

from case import ServiceCase
from harness import head
from workloads import CUSP, RESULTANT


def bearer(key):
    return {"Authorization": f"Bearer {key}"}


class Keys(ServiceCase):
    def key_file(self, text):
        path = Path(self.enterContext(tempfile.TemporaryDirectory()), "keys")
        path.write_text(text)
        return path

    def test_keys_come_from_a_file_and_from_the_environment(self):
        keys = self.key_file("\ufeffsecret-a\r\n\n# retired\n  secret-b  \n")
        self.start("--api-key-file", keys, env={"TRUNCRES_API_KEY": "secret-c,secret-d"})
        for letter in "abcd":
            self.assert_serving(bearer(f"secret-{letter}"))
        self.assert_serving({"Authorization": "bearer  secret-a"})
        for wrong in "", "secret", "secret-aa", "SECRET-A", "# retired":
            self.assertEqual(self.server.post(RESULTANT, CUSP, bearer(wrong)).status, 401)
        self.server.get("/v1/limits?key=secret-a", {"Authorization": "Basic secret-a"})
        self.server.stop()
        self.assertNotIn("secret", self.server.log())

    def test_only_probes_and_pages_are_open(self):
        self.start("--api-key", "secret")
        for path in "/healthz", "/readyz", "/", "/docs", "/openapi.yaml":
            self.assertEqual(self.server.get(path).status, 200, path)
        for path in "/metrics", "/v1/limits":
            self.assertEqual(self.server.get(path).status, 401, path)
            self.assertEqual(self.server.get(path, bearer("secret")).status, 200, path)

    def test_a_refusal_comes_before_the_body(self):
        self.start("--api-key", "secret")
        reply = self.send(head("POST", RESULTANT, {"Content-Length": 1_000_000})).reply()
        self.assertEqual(reply.problem, (401, "unauthorized"))
        self.assertRegex(reply.headers["WWW-Authenticate"], "^Bearer")

    def test_a_key_file_without_keys_stops_the_start(self):
        self.assert_start_fails("holds no key", "--api-key-file", self.key_file("# none\n"))
        self.assert_start_fails("cannot read", "--api-key-file", self.key_file("").with_name("no"))

    def test_asking_for_a_key_and_giving_none_stops_the_start(self):
        for message, *flags in [
            ("cannot read", "--api-key-file", ""),
            ("cannot read", "--api-key-file="),
            ("cannot read", "--api-key-file", self.key_file("").parent),
            ("empty", "--api-key", ""),
            ("empty", "--api-key", ",,", "--threads", 1),
            ("empty", "--api-key=", "--threads", 1),
            ("blank", "--api-key", "a, "),
            ("needs a value", "--api-key"),
            ("needs a value", "--api-key", "--threads", 1),
            ("needs a value", "--queue-user", "--api-key=secret"),
            ("not expected", "--api-key", "secret", "-threads", 1),
            ("control character", "--api-key-file", self.key_file("s\0e\0c\0")),
        ]:
            with self.subTest(flags):
                self.assert_start_fails(message, *flags)
        for name, value in ("API_KEY", ","), ("API_KEYS", "secret"), ("APIKEY", "secret"):
            with self.subTest(name):
                self.assert_start_fails(f"TRUNCRES_{name}", env={f"TRUNCRES_{name}": value})

    def test_an_empty_variable_asks_for_no_key(self):
        self.start(env={"TRUNCRES_API_KEY": "", "TRUNCRES_API_KEY_FILE": ""})
        self.assert_serving()

    def test_a_key_is_taken_as_typed(self):
        keys = ["[abc]", "[]", "-abc", "--abc=[d]", "-k1", "-h", "--", "++", "worker", "%%", "a b"]
        self.start(*(word for key in keys for word in ("--api-key", key)), "--api-key=--port")
        for key in *keys, "--port":
            self.assert_serving(bearer(key))
        self.assertEqual(self.server.post(RESULTANT, CUSP, bearer("abc")).status, 401)
        self.start(env={"TRUNCRES_API_KEY": "[abc]"})
        self.assert_serving(bearer("[abc]"))

    def test_listening_beyond_loopback_without_a_key_is_warned_of(self):
        def warns(*flags):
            self.start(*flags)
            self.server.stop()
            return "no API key" in self.server.log()

        self.assertFalse(warns())
        self.assertIn("http://127.0.0.1:", self.server.log())
        self.assertTrue(warns("--host", "0.0.0.0"))
        self.assertFalse(warns("--host", "0.0.0.0", "--api-key", "secret"))


class Origins(ServiceCase):
    def status(self, origin, host, **more):
        headers = {name.replace("_", "-"): value for name, value in more.items()}
        return self.server.post(RESULTANT, CUSP, {"Origin": origin, "Host": host, **headers}).status

    def preflight(self, origin):
        headers = {"Origin": origin, "Access-Control-Request-Method": "POST"}
        return self.server.request("OPTIONS", RESULTANT, None, headers)

    def test_only_the_servers_own_pages_may_submit_work(self):
        self.start()
        for host in "localhost:8080", "127.0.0.1:8080", "[::1]:8080", "algebra", "a.localhost":
            self.assertEqual(self.status(f"http://{host}", host), 200, host)
        for origin in "https://other.example", "http://localhost:3000", "null":
            self.assertEqual(self.status(origin, "localhost:8080"), 403, origin)
            reply = self.preflight(origin)
            self.assertEqual(reply.problem, (403, "forbidden-origin"))
            self.assertNotIn("Access-Control-Allow-Origin", reply.headers)

    def test_a_proxy_may_rewrite_the_host(self):
        self.start()
        for site, status in ("same-origin", 200), ("same-site", 403), ("cross-site", 403):
            self.assertEqual(
                self.status("https://a.example", "127.0.0.1:8080", Sec_Fetch_Site=site), status
            )

    def test_a_public_name_may_be_rebound_so_its_pages_need_a_key(self):
        page = "http://a.example:8080", "a.example:8080"
        self.start()
        self.assertEqual(self.status(*page, Sec_Fetch_Site="same-origin"), 403)
        self.assert_serving({"Host": "a.example"})
        self.start("--api-key", "secret")
        self.assertEqual(self.status(*page, **bearer("secret")), 200)

    def test_a_rebound_page_cannot_read_without_sending_its_origin(self):
        def status(host, path="/v1/limits", **more):
            return self.server.get(path, {"Host": host, "Sec-Fetch-Site": "same-origin", **more})

        self.start("--cors-origin", "https://listed.example")
        for path in "/v1/limits", "/metrics", "/v1/jobs/1":
            self.assertEqual(status("a.example", path).problem, (403, "forbidden-origin"))
        self.assertEqual(status("a.example", "/").status, 200)
        for host in "localhost:8080", "127.0.0.1", "Listed.example":
            self.assertEqual(status(host).status, 200, host)
        self.assertEqual(self.server.get("/v1/limits", {"Host": "a.example"}).status, 200)
        self.start("--api-key", "secret")
        self.assertEqual(status("a.example", **bearer("secret")).status, 200)

    def test_a_listed_origin_may_call_and_read_the_reply(self):
        listed = "https://app.example"
        self.start("--cors-origin", "https://App.example/", "--api-key", "secret")
        reply = self.preflight(listed)
        self.assertEqual(reply.status, 204)
        self.assertEqual(reply.headers["Access-Control-Allow-Methods"], "POST")
        self.assertIn("Authorization", reply.headers["Access-Control-Allow-Headers"])
        for key, status in ("secret", 200), ("wrong", 401):
            reply = self.server.post(RESULTANT, CUSP, {"Origin": listed, **bearer(key)})
            self.assertEqual(reply.status, status)
            self.assertEqual(reply.headers["Access-Control-Allow-Origin"], listed)
        self.assertEqual(self.status(listed + ".example", "localhost", **bearer("secret")), 403)

    def test_a_reply_varies_with_the_origin_and_with_what_its_handler_names(self):
        self.start("--cors-origin", "*")
        reply = self.server.get("/v1/jobs/1/result", {"Origin": "https://app.example"})
        self.assertEqual(reply.headers.get_all("Vary"), ["Origin, Accept"])

    def test_a_star_lists_every_origin(self):
        self.start("--cors-origin", "*")
        self.assert_serving({"Origin": "https://any.example"})

    def test_what_is_no_origin_stops_the_start(self):
        for wrong in "app.example", "https://app.example/page", "https://*.example":
            self.assert_start_fails("--cors-origin takes", "--cors-origin", wrong)
