"""Derives the chess sample from the examples in the Debian package python3-networkx."""
import bz2
import re
from collections import Counter
from dataclasses import dataclass

from samples import Row, debian_package, mean, write_sample

# Each family runs from its code in the Encyclopaedia of Chess Openings (ECO) up to the next one here.
OPENINGS = {
    "A00": "Flank opening", "A10": "English", "A40": "Queen's Pawn", "A56": "Benoni", "A80": "Dutch",
    "B00": "Other semi-open game", "B10": "Caro-Kann", "B20": "Sicilian",
    "C00": "French", "C20": "Other open game", "C60": "Ruy Lopez",
    "D00": "Queen's Pawn", "D06": "Queen's Gambit", "D10": "Slav", "D20": "Queen's Gambit", "D70": "Grünfeld",
    "E00": "Catalan", "E10": "Queen's Pawn", "E12": "Queen's Indian", "E20": "Nimzo-Indian", "E60": "King's Indian",
}
RESULTS = {"1-0": "White wins", "1/2-1/2": "Draw", "0-1": "Black wins"}


@dataclass
class Game:
    tags: dict[str, str]
    moves: int

    @property
    def year(self) -> int:
        return int(self.tags["Date"][:4])

    @property
    def eco(self) -> str | None:
        """The file gives a code even to a game without moves."""
        return self.tags["ECO"] if self.moves else None

    @property
    def opening(self) -> str | None:
        return OPENINGS[max(code for code in OPENINGS if code <= self.eco)] if self.eco else None

    def colour(self, player: str) -> str:
        return "White" if self.tags["White"] == player else "Black"

    def points(self, player: str) -> float:
        result = RESULTS[self.tags["Result"]]
        return 0.5 if result == "Draw" else float(result.startswith(self.colour(player)))


def read_games(pgn: str) -> list[Game]:
    return [
        Game(dict(re.findall(r'\[(\w+) "(.*)"\]', tags)), max(map(int, re.findall(r"(\d+)\.", moves)), default=0))
        for tags, moves in re.findall(r"((?:\[.*\]\s+)+)([^\[]+)", pgn)
    ]


def surname(player: str) -> str:
    return player.split(", ")[0]


def player_row(player: str, games: list[Game]) -> Row:
    own = [game for game in games if player in (game.tags["White"], game.tags["Black"])]
    ratings = [int(rating) for game in own if (rating := game.tags.get(game.colour(player) + "Elo"))]
    openings = Counter(game.opening for game in own if game.colour(player) == "White")
    given_names = re.sub(r" [A-Z]$", "", player.split(", ")[1])
    return {
        "id": surname(player),
        "label": f"{given_names} {surname(player)}",
        "first_year": min(game.year for game in own),
        "last_year": max(game.year for game in own),
        "championships": len({game.tags["Event"] for game in own}),
        "games": len(own),
        "score": mean([game.points(player) for game in own], 3),
        "share_drawn": mean([game.points(player) == 0.5 for game in own], 3),
        "mean_moves": mean([game.moves for game in own], 1),
        "usual_opening": openings.most_common(1)[0][0],
        "peak_elo": max(ratings, default=None),
    }


def game_row(game: Game) -> Row:
    date = game.tags["Date"]
    return {
        "source": surname(game.tags["White"]),
        "target": surname(game.tags["Black"]),
        "type": "Directed",
        "date": None if "?" in date else date.replace(".", "-"),
        "year": game.year,
        "result": RESULTS[game.tags["Result"]],
        "opening": game.opening,
        "eco": game.eco,
        "moves": game.moves,
        "site": game.tags["Site"],
    }


def main() -> None:
    with debian_package("python3-networkx") as root:
        path = root / "usr/share/doc/python3-networkx/examples/drawing/chess_masters_WCC.pgn.bz2"
        with bz2.open(path, "rt", encoding="ascii") as file:
            games = read_games(file.read())
    players = dict.fromkeys(game.tags[colour] for game in games for colour in ("White", "Black"))
    write_sample("chess", [player_row(player, games) for player in players], list(map(game_row, games)))


if __name__ == "__main__":
    main()
