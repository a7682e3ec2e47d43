"""The part of `make check` that refuses import circles and overfull folders."""

import subprocess
import sys
from pathlib import Path

import pytest

CHECK = Path(__file__).parents[2] / ".ci" / "check_layout.py"


def check(root, files):
    for name, text in {"shop/__init__.py": "", **files}.items():
        (root / name).parent.mkdir(parents=True, exist_ok=True)
        (root / name).write_text(text)
    return subprocess.run([sys.executable, CHECK], cwd=root, capture_output=True, text=True)


@pytest.mark.parametrize(
    "way_back",
    [
        "import shop.orders",
        "def late():\n    from shop import orders",
        "from typing import TYPE_CHECKING\nif TYPE_CHECKING:\n    from shop.orders import Order",
    ],
    ids=["at the top", "in a function", "for types only"],
)
def test_a_circle_is_refused_and_named(tmp_path, way_back):
    outcome = check(tmp_path, {"shop/orders.py": "import shop.prices", "shop/prices.py": way_back})
    assert outcome.returncode == 1
    assert "shop.orders -> shop.prices" in outcome.stderr and "shop.prices -> shop.orders" in outcome.stderr


def test_a_circle_through_a_packages_init_is_refused(tmp_path):
    files = {
        "shop/orders.py": "import shop.tax.rates",
        "shop/tax/__init__.py": "import shop.orders",
        "shop/tax/rates.py": "",
    }
    assert "shop.tax -> shop.orders" in check(tmp_path, files).stderr


def test_a_folder_holds_twenty_modules_and_no_more(tmp_path):
    chain = {f"shop/part{number}.py": f"import shop.part{number + 1}" for number in range(18)}
    assert check(tmp_path, {**chain, "shop/part18.py": ""}).returncode == 0
    outcome = check(tmp_path, {"shop/one_more.py": ""})
    assert outcome.returncode == 1 and "shop has 21 modules" in outcome.stderr
