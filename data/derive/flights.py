"""Derives the flights sample from the npm package vega-datasets. Needs npm."""
import csv
import json
import tarfile
from dataclasses import dataclass
from datetime import datetime

from samples import Row, fetched, mean, write_sample

LATE_MINUTES = 15

# The Census Bureau's four regions. The territories belong to none.
REGIONS = {
    "Northeast": "CT Connecticut, MA Massachusetts, ME Maine, NH New Hampshire, NJ New Jersey, NY New York, "
    "PA Pennsylvania, RI Rhode Island, VT Vermont",
    "Midwest": "IA Iowa, IL Illinois, IN Indiana, KS Kansas, MI Michigan, MN Minnesota, MO Missouri, "
    "ND North Dakota, NE Nebraska, OH Ohio, SD South Dakota, WI Wisconsin",
    "South": "AL Alabama, AR Arkansas, DC District of Columbia, DE Delaware, FL Florida, GA Georgia, KY Kentucky, "
    "LA Louisiana, MD Maryland, MS Mississippi, NC North Carolina, OK Oklahoma, SC South Carolina, TN Tennessee, "
    "TX Texas, VA Virginia, WV West Virginia",
    "West": "AK Alaska, AZ Arizona, CA California, CO Colorado, HI Hawaii, ID Idaho, MT Montana, NM New Mexico, "
    "NV Nevada, OR Oregon, UT Utah, WA Washington, WY Wyoming",
    "Territories": "PR Puerto Rico, VI Virgin Islands",
}
STATES = {state[:2]: (state[3:], region) for region, states in REGIONS.items() for state in states.split(", ")}


@dataclass
class Flight:
    date: str
    delay: int
    distance: int
    origin: str
    destination: str

    @property
    def time(self) -> datetime:
        return datetime.strptime(self.date, "%Y/%m/%d %H:%M")


def airport_row(airport: dict[str, str], flights: list[Flight]) -> Row:
    code = airport["iata"]
    state, region = STATES[airport["state"]]
    own = [flight for flight in flights if code in (flight.origin, flight.destination)]
    departures = [flight for flight in own if flight.origin == code]
    return {
        "id": code,
        "label": f"{airport['city']} ({code})",
        "airport": airport["name"],
        "city": airport["city"],
        "state": state,
        "region": region,
        "longitude": round(float(airport["longitude"]), 3),
        "latitude": round(float(airport["latitude"]), 3),
        "departures": len(departures),
        "mean_delay": mean([flight.delay for flight in own], 1),
        "share_late": mean([flight.delay >= LATE_MINUTES for flight in own], 3),
        "mean_distance": mean([flight.distance for flight in own], 1),
        "share_morning": mean([flight.time.hour < 12 for flight in departures], 3),
    }


def flight_row(flight: Flight) -> Row:
    return {
        "source": flight.origin,
        "target": flight.destination,
        "type": "Directed",
        "date": f"{flight.time:%Y-%m-%dT%H:%M}",
        "delay": flight.delay,
        "distance": flight.distance,
    }


def main() -> None:
    with fetched("npm", "pack", "--silent", "vega-datasets@3.3.1") as archive, tarfile.open(archive) as package:
        def text(name: str) -> str:
            file = package.extractfile(f"package/data/{name}")
            assert file
            return file.read().decode()

        flights = [Flight(**record) for record in json.loads(text("flights-5k.json"))]
        airports = {row["iata"]: row for row in csv.DictReader(text("airports.csv").splitlines())}
    codes = sorted({code for flight in flights for code in (flight.origin, flight.destination)})
    write_sample("flights", [airport_row(airports[code], flights) for code in codes], list(map(flight_row, flights)))


if __name__ == "__main__":
    main()
