"""Memory per account when a class runs a chapter at once, on the hub of docs/jupyterhub.md.

Run it as root with that page's Python, on a spare machine: it makes accounts, and removes them.
"""

import argparse
import json
import re
import secrets
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager
from pathlib import Path

import psutil
import requests
import websocket
from jupyter_client.session import Session

MANUAL = Path(__file__).resolve().parents[1] / "docs" / "jupyterhub.md"
HUB, GROUP = "http://127.0.0.1:8000", "rcpm-class"


@contextmanager
def running_hub(names: list[str], password: str, *options: str) -> Iterator[None]:
    """Only what was made here is removed: an existing group or account stops the trial."""
    with ExitStack() as stack:
        subprocess.run(["groupadd", GROUP], check=True)
        stack.callback(subprocess.run, ["groupdel", GROUP])
        for name in names:
            private_home = "--create-home", "--key", "HOME_MODE=0700"
            subprocess.run(["useradd", *private_home, "--groups", GROUP, name], check=True)
            stack.callback(subprocess.run, ["userdel", "--remove", name])
            subprocess.run(["chpasswd"], input=f"{name}:{password}", text=True, check=True)
        folder = Path(stack.enter_context(tempfile.TemporaryDirectory()))
        (config,) = re.findall(r"```python\n(.*?)```", MANUAL.read_text("utf-8"), re.DOTALL)
        (folder / "jupyterhub_config.py").write_text(config)
        command = [sys.executable, "-m", "jupyterhub", *options]
        hub = stack.enter_context(subprocess.Popen(command, cwd=folder))
        stack.callback(hub.terminate)  # it stops the students' servers first
        wait_for(requests.Session(), f"{HUB}/hub/health")
        yield


def wait_for(client: requests.Session, address: str) -> None:
    for _ in range(300):
        try:
            if (reply := client.get(address)).ok and reply.url == address:
                return
        except requests.ConnectionError:
            pass
        time.sleep(1)
    raise TimeoutError(f"{address} did not answer.")


def run_chapter(name: str, password: str, chapter: str) -> None:
    """Log in, start a server, and run every cell. The kernel is left alive, as a student's is."""
    client, home = requests.Session(), f"{HUB}/user/{name}"
    client.get(f"{HUB}/hub/login")
    form = {"username": name, "password": password, "_xsrf": client.cookies["_xsrf"]}
    client.post(f"{HUB}/hub/login", form).raise_for_status()
    wait_for(client, f"{home}/lab")
    client.headers["X-XSRFToken"] = str(client.cookies.get("_xsrf", path=f"/user/{name}/"))
    cells = client.get(f"{home}/api/contents/course/{chapter}").json()["content"]["cells"]
    kernel = client.post(f"{home}/api/kernels", json={"path": "course"}).json()["id"]
    channel = websocket.create_connection(
        f"{home.replace('http', 'ws', 1)}/api/kernels/{kernel}/channels",
        cookie=client.prepare_request(requests.Request("GET", f"{home}/")).headers["Cookie"],
        timeout=900,
    )
    for code in (cell["source"] for cell in cells if cell["cell_type"] == "code"):
        request = Session().msg("execute_request", {"code": code, "silent": False})
        channel.send(json.dumps(request | {"channel": "shell"}, default=str))
        while True:
            reply = channel.recv()
            if isinstance(reply, str) and (message := json.loads(reply))["channel"] == "shell":
                break
        if message["content"]["status"] != "ok":
            raise RuntimeError(f"{chapter} failed for {name}: {message['content']}")
    channel.close()


def megabytes(processes: list[psutil.Process]) -> str:
    sizes = [process.memory_full_info() for process in processes]
    status = "".join(Path(f"/proc/{process.pid}/status").read_text() for process in processes)
    peak = 1024 * sum(map(int, re.findall(r"VmHWM:\s*(\d+)", status)))
    pss, rss = sum(size.pss for size in sizes), sum(size.rss for size in sizes)
    return f"PSS {pss / 1e6:.0f} MB, RSS {rss / 1e6:.0f} MB, peak RSS {peak / 1e6:.0f} MB"


def report(names: list[str]) -> None:
    for name in ["root", *names]:  # root's are the hub, its proxy and the culler
        owned = [each for each in psutil.Process().children(True) if each.username() == name]
        print(f"{name}, {len(owned)} processes: {megabytes(owned)}", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("chapter", help="a notebook's name, such as 02-uniaxial.ipynb")
    parser.add_argument("accounts", type=int)
    arguments = parser.parse_args()
    names = [f"rcpm-trial{k}" for k in range(arguments.accounts)]
    password = secrets.token_urlsafe()
    with running_hub(names, password), ThreadPoolExecutor(len(names)) as pool:
        list(pool.map(lambda name: run_chapter(name, password, arguments.chapter), names))
        report(names)


if __name__ == "__main__":
    main()
