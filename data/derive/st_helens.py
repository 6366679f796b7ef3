"""Derives the Mount St. Helens sample from the Debian package r-cran-network. Needs Rscript (r-base-core)."""
import csv
import subprocess
from pathlib import Path

from samples import Row, debian_package, write_sample

FREQUENCIES = {1: "Continuously", 2: "About once an hour", 3: "Every few hours", 4: "About once a day or less"}
LOCATIONS = {"L": "Local", "NL": "Not local", "B": "Both"}
NUMBERS = {
    "paid_staff": "Paid.Staff",
    "volunteer_staff": "Volunteer.Staff",
    "formalization": "Formalization",
    "command_rank_score": "Command.Rank.Score",
    "decision_rank_score": "Decision.Rank.Score",
}

# A network object is plain lists, so base R can read it.
NODES = "do.call(rbind, lapply(g$val, as.data.frame))"
LINKS = "do.call(rbind, lapply(g$mel, function(e) data.frame(from=e$outl, to=e$inl, rating=e$atl$Frequency)))"


def r_table(path: Path, expression: str) -> list[dict[str, str]]:
    script = f"load(commandArgs(TRUE)); g <- emon$MtStHelens; write.csv({expression}, na='', row.names=FALSE)"
    done = subprocess.run(["Rscript", "-e", script, path], check=True, capture_output=True, text=True)
    return list(csv.DictReader(done.stdout.splitlines()))


def readable(name: str) -> str:
    """The package has a dot for every space and punctuation mark."""
    for mangled, meant in ((".s.", "'s."), ("54the", "54th"), ("...", ", "), ("..", ", "), (".", " ")):
        name = name.replace(mangled, meant)
    return name.strip()


def main() -> None:
    with debian_package("r-cran-network") as root:
        path = root / "usr/lib/R/site-library/network/data/emon.RData"
        organizations, reports = r_table(path, NODES), r_table(path, LINKS)
    nodes: list[Row] = [
        {
            "id": number,
            "label": readable(row["vertex.names"]),
            "sponsorship": row["Sponsorship"],
            "location": LOCATIONS[row["Location"]],
            **{ours: row[theirs] for ours, theirs in NUMBERS.items()},
        }
        for number, row in enumerate(organizations, 1)
    ]
    links: list[Row] = [
        {
            "source": row["from"],
            "target": row["to"],
            "type": "Directed",
            "frequency": FREQUENCIES[int(row["rating"])],
            "intensity": 5 - int(row["rating"]),
        }
        for row in reports
    ]
    write_sample("st-helens", nodes, links)


if __name__ == "__main__":
    main()
