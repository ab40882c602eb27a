"""solve, roots, factor and gcd over HTTP and on the command line: their members and their names."""

import subprocess
import unittest

from harness import BINARY, PATIENCE, Server

CIRCLE = {"P": "x^2 + y^2 = 25", "Q": "x + y = 7"}


class SolvingTest(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.server = cls.enterClassContext(Server())

    def post(self, operation, members, headers=None):
        field = {} if "modulus" in members else {"characteristic": 0}
        return self.server.post(f"/v1/{operation}", field | members, headers)

    def answer(self, operation, **members):
        reply = self.post(operation, members)
        self.assertEqual(reply.status, 200, reply.body)
        return reply.json

    def points(self, operation="solve", **members):
        reply = self.answer(operation, **members)
        return [entry["point"] for entry in reply.get("solutions", reply.get("roots"))]

    def printed(self, *arguments, stdin=""):
        command = [BINARY, *arguments]
        return subprocess.check_output(command, input=stdin, text=True, timeout=PATIENCE)

    def test_names_take_their_places(self):
        for first, second, members in (
            ("x", "y", {}),
            ("u", "v", {}),
            ("x", "a", {}),
            ("z", "y", {}),
            ("X", "Y", {}),
            ("x1", "x2", {}),
            ("t", "s", {"variables": ["t", "s"]}),
            ("y", "x", {"variables": "y, x"}),
            ("y", "x", {"variable": "y"}),
            ("y", "t", {"variable": "y"}),
            ("v", "u", {"eliminate": "u"}),
        ):
            with self.subTest(first=first, second=second):
                lines = {"P": f"{first} + 2*{second} - 5", "Q": f"3*{first} - {second}^1 - 1"}
                reply = self.answer("solve", **lines, **members)
                self.assertEqual(reply["variables"], [first, second])
                self.assertEqual(reply["solutions"][0]["point"], ["1", "2"])

    def test_roots_are_in_whichever_name_occurs(self):
        for name in ("x", "y", "t", "alpha"):
            reply = self.answer("roots", P=f"{name}^2 - 4")
            self.assertEqual(reply["variables"], [name])
            self.assertEqual([root["x"] for root in reply["roots"]], ["-2", "2"])
        self.assertEqual(self.points("roots", P={"dense": [[-3], [1]]}), [["3"]])
        self.assertEqual(self.points("roots", P="y - a", extension="a^2 - 2"), [["a"]])

    def test_homogeneous_text_is_projective(self):
        for x, y, z in ("xyz", "XYZ", "abc", ("x0", "x1", "x2")):
            reply = self.answer("solve", P=f"{y}*{z} - {x}^2", Q=f"{x}*({y} - 4*{z})")
            self.assertEqual(reply["variables"], [x, y])
            self.assertIn(f"{z} = 1", reply["warnings"][-1])
            found = [(*entry["point"], entry["at_infinity"]) for entry in reply["solutions"]]
            affine = [("-2", "4", False), ("0", "0", False), ("2", "4", False)]
            self.assertCountEqual(found, [*affine, ("0", "1", True)])
        chart = {"P": "x - 2*y", "Q": "z - 3*y", "variables": ["z", "x", "y"]}
        self.assertEqual(self.points(**chart), [["3", "2"]])

    def test_a_box_is_closed_and_exact(self):
        self.assertEqual(self.points(**CIRCLE, box=[[3, "7/2"], None]), [["3", "4"]])
        self.assertEqual(self.points(**CIRCLE, box=[[None, None], [None, 3]]), [["4", "3"]])
        self.assertEqual(self.points(**CIRCLE, box=[["3 + 1/10^40", 3.5], None]), [])
        for box in ([[0, None]], [0, None]):
            self.assertEqual(self.points("roots", P="x^2 - 1", box=box), [["1"]])

    def test_the_embedding_reads_back(self):
        request = {"P": "x - a", "extension": "a^3 - 2"}
        for near, sign in (("-1 + I", ""), ([-1, -1], "-")):
            reply = self.answer("roots", **request, embedding=near, digits=4)
            self.assertEqual(reply["roots"][0]["x_imag"], sign + "1.091")
            again = self.answer("roots", **request, embedding=reply["embedding"], digits=4)
            self.assertEqual(again["roots"], reply["roots"])

    def test_an_orbit_reads_back_as_a_point(self):
        curves = {"P": "t^2 - (s^3 - 2)^3", "Q": "t - s^3 + 2"}
        reply = self.answer("solve", **curves, orbits=True)
        self.assertEqual(reply["root"], "u")
        for orbit in reply["orbits"]:
            place = {"extension": orbit["polynomial"], "point": [orbit["x"], orbit["y"]]}
            found = self.answer("multiplicity", **curves, **place, variables=["s", "t"])
            self.assertEqual(found["multiplicity"], orbit["multiplicity"])
        self.assertEqual(sum(o["degree"] * o["multiplicity"] for o in reply["orbits"]), 9)

    def test_a_common_factor_is_reported(self):
        reply = self.answer("solve", P="(x - y)*(x - 1)", Q="(x - y)*(y - 2)")
        self.assertEqual((reply["common_factor"], len(reply["warnings"])), ("y - x", 1))
        self.assertEqual([entry["point"] for entry in reply["solutions"]], [["1", "2"]])

    def test_factors_as_text_read_back(self):
        for members in (
            {"P": "-6*(a*x - y)^3*x*(x^2 + 2)"},
            {"P": "(2*w + 2)*(x^2 - 2*y^2)^2", "extension": "w^2 - 2"},
            {"P": "x^4 + y^4", "characteristic": 2},
            {"P": "0"},
            {"P": "-1/2"},
        ):
            text = self.post("factor", members, {"Accept": "text/plain"}).body.decode()
            first, second = (
                self.answer("factor", **members | {"P": p}) for p in (members["P"], text)
            )
            self.assertEqual((first["unit"], first["factors"]), (second["unit"], second["factors"]))

    def test_refusals_point_at_their_cause(self):
        for operation, members, pointer, words in (
            ("solve", {"P": "y - a*x"}, "/P", "give 'a' a value"),
            ("solve", {"P": "x*z - y*z", "Q": "x + y + z"}, "/P", "divisible by 'z'"),
            ("solve", {"P": "x + y + z", "Q": "x^2 - y"}, "/Q", "give 'z' a value"),
            ("solve", {"modulus": 7}, "/modulus", "field"),
            ("solve", {"over": "real", "characteristic": 7}, "/over", "characteristic 0"),
            ("solve", {"over": "real", "P": "y - I*x"}, "/over", "real"),
            ("solve", {"over": "integer"}, "/over", "complex, real, or field"),
            ("solve", {"over": "complex", "box": [None, None]}, "/over", "real points"),
            ("solve", {"box": [[1, 0], None]}, "/box", "lower end"),
            ("solve", {"box": [0, 1]}, "/box", "two ends"),
            ("solve", {"digits": 100_001}, "/digits", "100000"),
            ("solve", {"orbits": "yes"}, "/orbits", "true or false"),
            ("solve", {"embedding": 1}, "/embedding", "number field"),
            ("solve", {"variables": ["x", "x"]}, "/variables", "twice"),
            ("solve", {"variables": ["x", "y"], "variable": "t"}, "/variables", "both play x"),
            ("solve", {"k": 3}, "/k", "takes none"),
            ("solve", {"P": "x^9000 - y - 1", "Q": "y^9000 + x*y + x"}, None, "over the limit"),
            ("roots", {"P": "x - y", "Q": None}, "/P", "one name"),
            ("roots", {"P": "y - 1", "Q": None, "variable": "t"}, "/P", "one name"),
            ("roots", {"P": "0", "Q": None}, "/P", "zero"),
            ("gcd", {"modulus": 6}, "/modulus", "field"),
        ):
            with self.subTest(members):
                reply = self.post(operation, CIRCLE | members)
                self.assertEqual((reply.status, reply.json.get("pointer")), (422, pointer))
                self.assertIn(words, reply.json["detail"])

    def test_as_a_job(self):
        job = self.post("solve", CIRCLE, {"Prefer": "respond-async, wait=30"}).json
        stored = self.server.get(job["result"]).json
        self.assertEqual(stored["solutions"], self.answer("solve", **CIRCLE)["solutions"])

    def test_inspect_knows_the_operation_by_its_members(self):
        self.assertEqual(self.answer("inspect", **CIRCLE, over="real")["operation"], "solve")
        self.assertEqual(self.answer("inspect", P="t^2 - 2", digits=5)["operation"], "roots")

    def test_flags(self):
        curves = CIRCLE.values()
        for box in ("-inf,3,-inf,inf", "[[null, 3], [0, 5]]", ",3,,"):
            self.assertEqual(self.printed("solve", *curves, f"--box={box}"), "x = 3, y = 4\n")
        self.assertEqual(
            self.printed("solve", "y = x", "y = x + 1", "--projective"),
            "x = 1, y = 1, at infinity\n",
        )
        self.assertEqual(self.printed("solve", "y", "y - 1"), "none\n")
        msolve = "t, s\n7\ns - 2*t,\nt - 1\n"
        self.assertEqual(self.printed("solve", "-", stdin=msolve), "t = 1, s = 2\n")
