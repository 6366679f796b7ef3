"""Merging, projecting and collapsing, in the real window."""
import tempfile
import unittest
from pathlib import Path

from driver import Window
from habits import table, write_as


class Reshaping(unittest.TestCase):
    def test_from_authorships_to_merged_coauthorships(self):
        with tempfile.TemporaryDirectory() as folder:
            links, nodes = Path(folder, "wrote.csv"), Path(folder, "nodes.csv")
            links.write_text("source,target\nAda,p1\nBo,p1\nCy,p1\nada,p2\nBo,p2\n")
            nodes.write_text("id,kind,year\nAda,author,\nBo,author,\nCy,author,\nada,author,\n"
                             "p1,paper,1990\np2,paper,1994\n")
            with Window(links, "--nodes", nodes, "--undirected") as window:
                def shows(outcome):
                    window.wait(lambda state: "outcome:" + outcome in state["landmarks"])

                window.choose("menu:Network", "item:Merge duplicate nodes…")
                shows("6 nodes become 5 nodes.")
                window.click("flag:loosely")
                shows("There are no such nodes to merge.")
                window.choose("flag:loosely", "button:Merge")

                window.choose("menu:Network", "item:Project to one mode…")
                shows("3 nodes get 4 links from 2 shared events.")
                self.assertEqual(window.click("button:Project")["tabs"], 2)

                window.choose("menu:Network", "item:Merge links…")
                shows("4 links become 3 links.")
                window.choose("rule:link:year", "item:Distinguish: keep apart")
                shows("There are no such links to merge.")
                window.choose("rule:link:year", "item:Minimum", "button:Merge")

                window.choose("menu:Network", "item:Collapse groups…")
                shows("3 nodes and 3 links become 1 node and 0 links.")
                window.press("Escape")

                window.choose("menu:File", "item:Export as a script…")
                script = write_as(window, "steps.jsonl")
                rows = table("run", links, script, "--nodes", nodes, "--undirected", "--table", "links")
                self.assertEqual([(row["source"], row["target"], row["year"], row["multiplicity"]) for row in rows],
                                 [("Ada", "Bo", "1990", "2"), ("Ada", "Cy", "1990", "1"), ("Bo", "Cy", "1990", "1")])


if __name__ == "__main__":
    unittest.main()
