"""The memory and time that `filteredwall replay` takes for a large export, with its report and its CSV.

python -m benchmarks.replay DATA_FOLDER [--messages N] [--new-every N]

The export is made up around real texts, and the real command runs on it with the real model and the default
rules. To keep the run short, most texts recur. Enough are new to fill the cache of grades and make it evict,
so that an export with no repeats would take longer but no more memory. `--new-every 1` is that export.
"""

import argparse
import json
import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Sequence
from contextlib import suppress
from datetime import UTC, datetime
from pathlib import Path
from random import Random
from typing import Any

from benchmarks.inputs.texts import real_texts

# A streamed export stays far below this; one that is held in memory does not.
MOST_MEGABYTES = 600
START, SPAN = 1_700_000_000, 2 * 365 * 86400
RECURRING_TEXTS = 2000
MESSAGES_A_MEMBER, REGULARS = 20, 300


def entries(texts: Sequence[str], messages: int, new_every: int) -> Iterator[dict[str, Any]]:
    random, members = Random(0), REGULARS
    recurring = texts[:RECURRING_TEXTS]
    for number in range(messages):
        at = START + number * SPAN // messages
        dates = {"date": f"{datetime.fromtimestamp(at, UTC):%Y-%m-%dT%H:%M:%S}", "date_unixtime": str(at)}
        sender = random.randint(1, REGULARS if random.random() < 0.6 else members)
        if number % MESSAGES_A_MEMBER == 0:
            sender = members = members + 1
            actor = {"actor": f"Member {sender}", "actor_id": f"user{sender}", "action": "join_group_by_link"}
            yield {"id": 2 * number + 1, "type": "service", **dates, **actor, "text": "", "text_entities": []}
        text = random.choice(recurring) if number % new_every else f"{texts[number % len(texts)]} {number}"
        entry = {"id": 2 * number + 2, "type": "message", **dates}
        entry |= {"from": f"Member {sender}", "from_id": f"user{sender}"}
        if number and random.random() < 0.25:
            entry["reply_to_message_id"] = 2 * random.randint(max(0, number - 20), number - 1) + 2
        if random.random() < 0.05:
            entry |= {"photo": "(File not included.)", "photo_file_size": random.randint(9000, 900_000)}
        yield entry | {"text": text, "text_entities": [{"type": "plain", "text": text}]}


def write_export(path: Path, listed: Iterator[dict[str, Any]]) -> None:
    with path.open("w", encoding="utf-8", errors="replace") as file:
        file.write('{"name": "Benchmark", "type": "public_supergroup", "id": 1234567890, "messages": [\n')
        for index, entry in enumerate(listed):
            file.write(",\n" * bool(index) + json.dumps(entry, ensure_ascii=False))
        file.write("\n]}\n")


def watch(command: Sequence[str], empty_folder: str) -> tuple[bytes, list[float]]:
    """What it prints and, on Linux, its megabytes each second. The folder has no config.toml to read."""
    samples = []
    with subprocess.Popen(command, cwd=empty_folder, stdout=subprocess.PIPE) as process:
        while True:
            try:
                printed, _ = process.communicate(timeout=1)
                break
            except subprocess.TimeoutExpired:
                with suppress(OSError):
                    pages = int(Path(f"/proc/{process.pid}/statm").read_text().split()[1])
                    samples.append(pages * resource.getpagesize() / 1e6)
    if process.returncode:
        sys.exit(process.returncode)
    return printed, samples


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("data", type=Path, help="a file of messages, or a folder of them")
    parser.add_argument("--messages", type=int, default=1_000_000)
    parser.add_argument("--new-every", type=int, default=25, help="one message in so many has a new text")
    parser.add_argument("--keep", type=Path, help="a folder in which to leave the export and the report")
    given = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        folder = (given.keep or Path(scratch)).resolve()
        folder.mkdir(parents=True, exist_ok=True)
        export = folder / "result.json"
        write_export(export, entries(real_texts(given.data), given.messages, given.new_every))
        command = [sys.executable, "-m", "filteredwall", "replay", str(export), "--json"]
        outputs = ["--html", str(folder / "report.html"), "--csv", str(folder / "messages.csv")]
        started = time.perf_counter()
        printed, samples = watch([*command, *outputs], scratch)
        seconds, size = time.perf_counter() - started, export.stat().st_size
    used, summary = resource.getrusage(resource.RUSAGE_CHILDREN), json.loads(printed)
    megabytes = used.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6
    print(f"{summary['messages']:,} messages from {summary['senders']:,} senders, in {size / 1e6:,.0f} MB")
    print(f"{summary['graded']:,} texts graded; {summary['silenced']:,} messages silenced, and so not judged")
    print(f"Actions: {summary['actions']}")
    print(f"{seconds:,.0f} s, {used.ru_utime + used.ru_stime:,.0f} s of processor time")
    if samples:
        tenths = (samples[len(samples) * tenth // 10] for tenth in range(1, 10))
        print("Megabytes after each tenth of the time:", *(f"{sample:.0f}" for sample in tenths))
    print(f"Peak memory {megabytes:,.0f} MB")
    if summary["messages"] != given.messages or megabytes > MOST_MEGABYTES:
        sys.exit(1)


if __name__ == "__main__":
    main()
