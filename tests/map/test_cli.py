"""banco65-cli map, for each machine and in each language."""

import json
import os
import subprocess
import unittest


def explain(*arguments, **variables):
    environment = os.environ | {"LC_ALL": "C", "LANGUAGE": ""} | variables
    return subprocess.run([os.environ["BANCO65_CLI"], "map", *arguments], env=environment,
                          check=True, capture_output=True, encoding="utf-8").stdout


class Map(unittest.TestCase):
    def test_each_machine_answers(self):
        for machine, query, symbol in (("c64", "53280", "EXTCOL"), ("vic20", "$900F", "COLOURS"),
                                       ("junior", "00FA", "POINTL")):
            entries = json.loads(explain("--machine", machine, "--json", query))["entries"]
            self.assertEqual(entries[0]["symbol"], symbol)

    def test_the_language_holds_for_every_line(self):
        italian_user = {"LC_ALL": "C.UTF-8", "LANGUAGE": "it"}
        english, italian = explain("SCROLY"), explain("SCROLY", **italian_user)
        self.assertIn("Display enable", english)
        self.assertNotIn("Display enable", italian)
        self.assertEqual(explain("--language", "it", "SCROLY"), italian)
        self.assertEqual(explain("SCROLY", "--language=it", LC_ALL="C.UTF-8"), italian)
        self.assertEqual(explain("--language", "en", "SCROLY", **italian_user), english)


unittest.main()
